namespace Foostore.Testing;

/// <summary>
/// A theory that is skipped, with the reason, where something it needs is missing. CI fails on a skip.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class TheoryNeedingAttribute : TheoryAttribute
{
    public TheoryNeedingAttribute(params string[] needs) => Skip = Workspace.Missing(needs);
}
