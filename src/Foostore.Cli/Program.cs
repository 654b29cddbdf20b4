using Foostore.Cli;
using Foostore.Cli.Commands;

using var session = new Session(EnvironmentSecrets.TakeFromProcess());
return Dispatcher.Run(session, args);
