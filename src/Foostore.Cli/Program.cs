using Foostore.Cli;
using Foostore.Cli.Shell;

using var session = new Session(EnvironmentSecrets.TakeFromProcess());
return ShellLoop.Start(session, args);
