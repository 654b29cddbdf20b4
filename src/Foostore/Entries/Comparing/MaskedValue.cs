namespace Foostore.Entries.Comparing;

/// <summary>A value that stays hidden until it is asked for. Not a record, whose text would print it.</summary>
internal sealed class MaskedValue(string value, bool isSecret)
{
    /// <summary>One length for all, so that it tells none.</summary>
    public const string Mask = "********";

    /// <summary>It may have several lines, and control characters.</summary>
    public string Text(bool reveal) => isSecret && !reveal ? Mask : value;
}
