using Foostore.Cli;
using Foostore.Cli.Commands.Fields;
using Foostore.Cli.Shell;

using var session = new Session(EnvironmentSecrets.TakeFromProcess());
return ShellLoop.Start(session, HelperLinks.Expand(args));
