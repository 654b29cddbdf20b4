namespace Foostore.Testing;

/// <summary>A fact that is skipped, with the reason, where something it needs is missing. CI fails on a skip.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class FactNeedingAttribute : FactAttribute
{
    public FactNeedingAttribute(params string[] needs) => Skip = Workspace.Missing(needs);
}
