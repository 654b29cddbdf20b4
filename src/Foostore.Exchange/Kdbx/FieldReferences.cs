using System.Text;
using System.Xml.Linq;

namespace Foostore.Exchange.Kdbx;

/// <summary>
/// Fills in <c>{REF:P@I:uuid}</c>, by which a cloned entry shares another's password. Anything else stays as written.
/// </summary>
internal sealed class FieldReferences(KeePassDocument document)
{
    private const string Opening = "{REF:";
    private const int Length = 42;
    private const int MostLookups = 50;

    private ILookup<string, XElement>? entries;

    public string Resolve(string text)
    {
        var lookups = 0;
        return Resolve(text, ref lookups) is var resolved && lookups <= MostLookups ? resolved : text;
    }

    private string Resolve(string text, ref int lookups)
    {
        var result = new StringBuilder();
        var from = 0;
        while (
            lookups <= MostLookups && text.IndexOf(Opening, from, StringComparison.OrdinalIgnoreCase) is >= 0 and var at
        )
        {
            var target = at + Length <= text.Length ? Target(text.Substring(at, Length).ToUpperInvariant()) : null;
            lookups += target is null ? 0 : 1;
            result
                .Append(text.AsSpan(from..at))
                .Append(target is null ? text.Substring(at, Opening.Length) : Resolve(target, ref lookups));
            from = at + (target is null ? Opening.Length : Length);
        }

        return from == 0 ? text : result.Append(text.AsSpan(from)).ToString();
    }

    private string? Target(string reference)
    {
        if (
            reference[Opening.Length..] is not [var letter, '@', 'I', ':', .. var uuid, '}']
            || !uuid.All(char.IsAsciiHexDigit)
        )
        {
            return null;
        }

        entries ??= document
            .Groups()
            .SelectMany(group => group.Group.Elements("Entry"))
            .ToLookup(entry => KeePassValues.Child(entry, "UUID"));
        var key = letter switch
        {
            'T' => "Title",
            'U' => "UserName",
            'P' => "Password",
            'A' => "URL",
            'N' => "Notes",
            _ => null,
        };
        return
            key is not null
            && entries[Convert.ToBase64String(Convert.FromHexString(uuid))].FirstOrDefault() is { } entry
            ? KeePassValues.TextOf(entry, key)
            : null;
    }
}
