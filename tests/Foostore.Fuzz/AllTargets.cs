using Foostore.Fuzz.Targets;

namespace Foostore.Fuzz;

internal static class AllTargets
{
    public static IReadOnlyList<ITarget> List { get; } =
    [
        new AgeTarget(),
        new PluginTarget(),
        new KeyringTarget(),
        new EntryHeaderTarget(),
        new FieldsTarget(),
        new IniTarget(),
        new KdbxTarget(),
        new SiaTarget(),
        new SafeDbTarget(),
        new AgentTarget(),
        new CredentialsTarget(),
        new SecretServiceTarget(),
        new BrowserTarget(),
        new SshTarget(),
        new ImportersTarget(),
        new AuthenticatorsTarget(),
        new ManagersTarget(),
    ];

    public static ITarget? Named(string name) => List.FirstOrDefault(target => target.Name == name);
}
