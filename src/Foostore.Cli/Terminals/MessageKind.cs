namespace Foostore.Cli.Terminals;

/// <summary>From the least grave to the gravest.</summary>
internal enum MessageKind
{
    Status,
    Warning,
    Fatal,
}
