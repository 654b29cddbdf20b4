using Foostore.Cli;
using Foostore.Cli.Commands.Fields;
using Foostore.Cli.Shell;

ProcessHardening.Apply();
using var session = new Session(EnvironmentSecrets.TakeFromProcess());
return ShellLoop.Start(session, HelperLinks.Expand(args));
