namespace Foostore.Entries.Comparing;

/// <summary>One row of a comparison. A side is null where that version lacks the field.</summary>
/// <param name="Label">A key, a JSON path, or words in brackets. It gives away no secret.</param>
internal sealed record ComparedField(string Label, FieldChange Change, MaskedValue? Before, MaskedValue? After);
