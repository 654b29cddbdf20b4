using System.Text;

namespace Foostore.Sites;

/// <summary>
/// The Public Suffix List: the endings, such as <c>co.uk</c> and <c>github.io</c>, under which strangers get names.
/// The rules are built in as sorted lines of ASCII, and are searched where they stand.
/// </summary>
internal static class PublicSuffixes
{
    private static readonly Lazy<ReadOnlyMemory<byte>> Rules = new(Load);

    /// <summary>The host's public suffix with one more label. Null for a host that is itself a public suffix.</summary>
    /// <param name="host">A domain name, as <see cref="HostName.Canonical"/> spells it.</param>
    public static string? DomainOf(string host)
    {
        var previous = -1;
        var start = 0;
        while (true)
        {
            var ending = host[start..];
            if (Has($"!{ending}"))
            {
                return ending;
            }

            // A top-level domain is a public suffix even if it is not listed.
            var dot = ending.IndexOf('.');
            if (dot < 0 || Has(ending) || Has($"*{ending[dot..]}"))
            {
                return previous < 0 ? null : host[previous..];
            }

            previous = start;
            start += dot + 1;
        }
    }

    /// <summary>Whether the host ends in a top-level domain of the Internet.</summary>
    public static bool KnowsEndingOf(string host)
    {
        var labels = host.Split('.');
        var lastTwo = string.Join('.', labels.TakeLast(2));
        return Has(labels[^1]) || Has($"*.{labels[^1]}") || Has(lastTwo);
    }

    private static bool Has(string rule)
    {
        var wanted = Encoding.ASCII.GetBytes(rule);
        var lines = Rules.Value.Span;
        while (!lines.IsEmpty)
        {
            var start = lines[..(lines.Length / 2)].LastIndexOf((byte)'\n') + 1;
            var end = start + lines[start..].IndexOf((byte)'\n');
            var order = lines[start..end].SequenceCompareTo(wanted);
            if (order == 0)
            {
                return true;
            }

            lines = order < 0 ? lines[(end + 1)..] : lines[..start];
        }

        return false;
    }

    private static ReadOnlyMemory<byte> Load()
    {
        using var resource = typeof(PublicSuffixes).Assembly.GetManifestResourceStream("public-suffixes.txt")!;
        var file = GC.AllocateUninitializedArray<byte>((int)resource.Length);
        resource.ReadExactly(file);

        // The licence notice ends at the first empty line.
        return file.AsMemory(file.AsSpan().IndexOf("\n\n"u8) + 2);
    }
}
