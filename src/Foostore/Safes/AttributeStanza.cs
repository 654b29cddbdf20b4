using System.Globalization;
using System.Text;
using Foostore.Age;
using Foostore.Files;
using Foostore.Stores.Content;

namespace Foostore.Safes;

/// <summary>
/// A line in an age header that marks a file as closed in place, and holds its mode and time, which git and many
/// copies would lose. The header's MAC covers it, and age passes over it as meant for someone else.
/// </summary>
internal sealed class AttributeStanza : IIdentity
{
    private const string Type = "foostore-safe";
    private const string TimeForm = "yyyy-MM-dd'T'HH:mm:ss.fffffff'Z'";

    /// <summary>Enough for age's first line and the start of the first stanza.</summary>
    private const int StartLength = 48;

    /// <summary>What the header said. It is genuine once the file has opened.</summary>
    public (int Mode, DateTimeOffset Time)? Found { get; private set; }

    public static IRecipient For(FileOrigin origin, IRecipient recipient)
    {
        var mode = Convert.ToString(origin.Mode, 8).PadLeft(4, '0');
        var time = origin.FileTime.UtcDateTime.ToString(TimeForm, CultureInfo.InvariantCulture);
        return new Writer(new Stanza(Type, [mode, time], []), recipient);
    }

    /// <summary>It needs no key, so it also knows a file that is damaged further on.</summary>
    public static bool IsIn(string path)
    {
        if (FileStatus.Of(path).Kind != FileKind.Regular)
        {
            return false;
        }

        using var file = File.OpenRead(path);
        Span<byte> start = stackalloc byte[StartLength];
        var length = file.ReadAtLeast(start, StartLength, throwOnEndOfStream: false);
        return Encoding.Latin1.GetString(start[..length]).Contains($"\n-> {Type} ", StringComparison.Ordinal);
    }

    public bool TryUnwrap(Stanza stanza, Span<byte> fileKey)
    {
        if (
            stanza is { Type: Type, Arguments: [{ Length: 4 } mode, var written, ..] }
            && mode.All(digit => digit is >= '0' and <= '7')
            && DateTimeOffset.TryParseExact(
                written,
                TimeForm,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var time
            )
        )
        {
            Found = (Convert.ToInt32(mode, 8), time);
        }

        return false;
    }

    private sealed class Writer(Stanza stanza, IRecipient recipient) : IRecipient
    {
        public Wrapping Wrap(ReadOnlySpan<byte> fileKey)
        {
            var wrapping = recipient.Wrap(fileKey);
            return wrapping with { Stanzas = [stanza, .. wrapping.Stanzas] };
        }
    }
}
