using Foostore.Exchange.Authenticators;

namespace Foostore.Exchange.Kdbx;

/// <summary>An entry of a database as it was read, and the text that it gives.</summary>
/// <param name="Values">All but the title, with the placeholders filled in.</param>
/// <param name="IsWhole">No placeholder had to stay as it is written.</param>
internal sealed record KeePassItem(
    Credential Item,
    EntryStrings Written,
    Dictionary<string, string> Values,
    bool IsWhole
)
{
    public bool HasPlaceholders => !IsWhole || Values.Keys.Any(IsFilledIn);

    private string Title => ForeignNames.Join([Item.Title]);

    public byte[] Content(string layout) => Exact(layout) ?? Item.ToContent();

    /// <summary>The text that an export took apart, if the entry still holds what that export wrote.</summary>
    public byte[]? Exact(string layout)
    {
        if (EntryLayout.Apply(layout, Referable()) is { } laidOut && IsExportOf(laidOut))
        {
            return laidOut;
        }

        return EntryText.WholeInNotes(Item) is { } whole && IsExportOf(whole) ? whole : null;
    }

    /// <summary>Empty where the values alone give the content back, and null where no layout does.</summary>
    public string? LayoutFor(byte[] content)
    {
        // Text that would be taken for a placeholder is spelled out, so that it is not filled in.
        var exported = new KeePassStrings(content, Title).Values;
        var spelledOut = exported
            .Where(value => HasPlaceholders && value.Value.Contains('{') && value.Value == Written[value.Key])
            .Select(value => value.Key)
            .ToList();
        if (spelledOut.Count == 0 && Content("").AsSpan().SequenceEqual(content))
        {
            return "";
        }

        var layout = EntryLayout.Describe(content, Referable().Where(value => !spelledOut.Contains(value.Key)));
        return layout is not null && Content(layout).AsSpan().SequenceEqual(content) ? layout : null;
    }

    /// <summary>The values alone stand for this text, even if they do not spell it.</summary>
    public bool HoldsValuesOf(byte[] content) =>
        !HasPlaceholders && IsExportOf(content) && EntryValues.AreKept(content, Content(""));

    /// <summary>An export makes an address of a bare one-time code key, which a layout then need not repeat.</summary>
    private Dictionary<string, string> Referable()
    {
        Dictionary<string, string> values = new(Values);
        values.TryAdd("otp secret", OtpAccount.Parameter(Values.GetValueOrDefault("otp", ""), "secret"));
        return values;
    }

    private bool IsFilledIn(string key) => Written.Values.TryGetValue(key, out var written) && written != Values[key];

    private bool IsExportOf(byte[] content)
    {
        var exported = new KeePassStrings(content, Title);
        bool Agrees(string key)
        {
            var value = exported.Values.GetValueOrDefault(key, "");
            return value == Values.GetValueOrDefault(key, "") || (value.Length > 0 && value == Written[key]);
        }

        return exported.Values.Keys.Union(Values.Keys).All(Agrees) && exported.Tags.ToHashSet().SetEquals(Item.Tags);
    }
}
