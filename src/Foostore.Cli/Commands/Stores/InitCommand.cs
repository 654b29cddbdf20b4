using Foostore.Cli.Unlocking;

namespace Foostore.Cli.Commands.Stores;

internal static class InitCommand
{
    public static Verb Build(Session session)
    {
        var classic = Parameters.Flag("--classic", "Use the weaker format that geheim.rb and Go foostore can share");
        var key = new NewKeyOptions();
        return new Verb("init", "Make a new store and, if needed, a key", "foostore init\nfoostore init --store work")
        {
            classic,
            key.Type,
            key.NoPin,
        }.Runs(parsed =>
        {
            var maker = new StoreMaker(session.Access, session.Messages);
            if (!parsed.GetValue(classic))
            {
                maker.CreateVault(key.Kind(parsed), key.WithPin(parsed));
            }
            else if (key.Kind(parsed) is null && key.WithPin(parsed))
            {
                maker.CreateClassic();
            }
            else
            {
                throw FoostoreException.Refused(
                    "--key-type and --no-pin are for a vault. Leave them out with --classic."
                );
            }
        });
    }
}
