using Foostore.Cli;
using Foostore.Cli.Commands;
using Foostore.Cli.Commands.Fields;
using Foostore.Cli.Configuration;
using Foostore.Cli.Shell;

ProcessHardening.Apply();
OpenSslGuard.Apply();
using var session = new Session(EnvironmentSecrets.TakeFromProcess(), AllCommands.Table);
return ShellLoop.Start(session, HelperLinks.Expand(args));
