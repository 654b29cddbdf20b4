using Foostore.Sites;
using Foostore.Stores;
using Foostore.Text;

namespace Foostore.Search;

/// <summary>A word of a query, which is looked for in the name, the hosts, the user name and the tags.</summary>
internal sealed class TextWord : IQueryWord
{
    private readonly byte[] folded;

    /// <summary>A host or a mail address is not the end of a longer one: <c>x.com</c> is not netflix.com.</summary>
    private readonly bool mustStartWord;

    /// <summary>
    /// Set for a word that is nothing but a host, so that <c>login.example.com</c> finds example.com.
    /// </summary>
    private readonly SiteWord? asHost;

    public TextWord(string text)
    {
        folded = LosslessUtf8.Encode(Folding.Fold(text));
        mustStartWord = text.Contains('.') && char.IsLetterOrDigit(text[0]);
        if (mustStartWord && !text.AsSpan().ContainsAny('/', '?', '#') && Site.TryParse(text) is { } site)
        {
            asHost = new SiteWord(site);
        }
    }

    /// <summary>How much of a label the word is.</summary>
    private enum Fit
    {
        None,
        Inside,
        StartOfWord,
        WholeWord,
        WholeLabel,
    }

    /// <summary>Which label decides, where the fit is the same.</summary>
    private enum Place
    {
        Folder,
        Tag,
        Username,
        Host,
        Title,
        WholeName,
    }

    public bool IsEmpty => folded.Length == 0;

    /// <summary>Whether it matches as text.</summary>
    public bool IsIn(Card card) => ScoreText(card) > 0;

    public int Score(Card card)
    {
        var byText = card.Bytes.IndexOf(folded) < 0 ? 0 : ScoreText(card);
        if (byText > 0 || asHost is null)
        {
            return byText;
        }

        return asHost.Score(card) > 0 ? Score(Fit.WholeWord, Place.Host) : 0;
    }

    private static int Score(Fit fit, Place place) => fit == Fit.None ? 0 : (8 * (int)fit) + (int)place;

    private static bool IsInWord(byte value) => value > 127 || char.IsAsciiLetterOrDigit((char)value);

    private int ScoreText(Card card)
    {
        var name = card[Card.Part.FoldedName];
        if (name.SequenceEqual(folded))
        {
            return Score(Fit.WholeLabel, Place.WholeName);
        }

        var title = name[(name.LastIndexOf((byte)'/') + 1)..];
        var best = Score(BestFit(name), Place.Folder);
        best = Math.Max(best, Score(BestFit(title), Place.Title));
        best = Math.Max(best, Score(BestFit(card[Card.Part.FoldedHosts]), Place.Host));
        best = Math.Max(best, Score(Lesser(BestFit(card[Card.Part.FoldedUsername])), Place.Username));
        return Math.Max(best, Score(Lesser(BestFit(card[Card.Part.FoldedTags])), Place.Tag));
    }

    /// <summary>Many entries share a user name or a tag, so even a whole one does not beat a word of a name.</summary>
    private static Fit Lesser(Fit fit) => fit == Fit.WholeLabel ? Fit.WholeWord : fit;

    private Fit BestFit(ReadOnlySpan<byte> labels)
    {
        var best = Fit.None;
        var from = 0;
        while (best != Fit.WholeLabel)
        {
            var offset = labels[from..].IndexOf(folded);
            if (offset < 0)
            {
                break;
            }

            var fit = FitAt(labels, from + offset);
            best = fit > best ? fit : best;
            from += offset + 1;
        }

        return best;
    }

    private Fit FitAt(ReadOnlySpan<byte> labels, int start)
    {
        const byte Edge = (byte)Card.Separator;
        var end = start + folded.Length;
        var before = start == 0 ? Edge : labels[start - 1];
        var after = end == labels.Length ? Edge : labels[end];
        if (IsInWord(before))
        {
            // Scripts such as Chinese put no blank before a host.
            return mustStartWord && before <= 127 ? Fit.None : Fit.Inside;
        }

        if (before == Edge && after == Edge)
        {
            return Fit.WholeLabel;
        }

        return IsInWord(after) ? Fit.StartOfWord : Fit.WholeWord;
    }
}
