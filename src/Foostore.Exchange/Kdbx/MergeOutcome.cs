namespace Foostore.Exchange.Kdbx;

internal enum MergeOutcome
{
    Added,
    Updated,
    Unchanged,
}
