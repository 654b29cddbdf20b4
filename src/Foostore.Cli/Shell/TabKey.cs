using Foostore.Cli.Commands;
using Foostore.Cli.Commands.Completion;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Shell;

/// <summary>Tab in our own shell.</summary>
internal static class TabKey
{
    /// <summary>Types as much as all choices share. Where that is nothing, it returns them to be listed.</summary>
    public static IReadOnlyList<string> Complete(Session session, LineBuffer line)
    {
        var typed = Words.Split(line.BeforeCursor);
        var found = new Completer(session, typed.Current).After(typed.BeforeCurrent);
        var choices = found.WantsPath ? Paths(typed.Current) : [.. found.Words.Select(choice => choice.Word)];
        if (choices.Count == 0)
        {
            return [];
        }

        if (found.AreInside)
        {
            return choices is [var only] ? Replace(line, typed, only) : choices;
        }

        var shared = choices.Min(choice => choice.AsSpan().CommonPrefixLength(choices[0]));
        shared -= shared > typed.Current.Length && char.IsHighSurrogate(choices[0][shared - 1]) ? 1 : 0;
        var addition = choices[0][typed.Current.Length..shared];
        line.Insert(
            Words.Escape(addition, typed.OpenQuote) + (choices is [[.., not '/']] ? $"{typed.OpenQuote} " : "")
        );
        return choices.Count > 1 && addition.Length == 0 ? choices : [];
    }

    private static IReadOnlyList<string> Replace(LineBuffer line, Words typed, string word)
    {
        // The word may have quotes and escapes, so only splitting tells where it starts.
        while (line.Cursor > 0 && Words.Split(line.BeforeCursor).All.Length == typed.All.Length)
        {
            line.Remove(line.Cursor - 1, line.Cursor);
        }

        line.Insert(Words.Escape(word, quote: null) + " ");
        return [];
    }

    private static List<string> Paths(string typed)
    {
        var folder = typed[..(typed.AsSpan().LastIndexOfAny('/', Path.DirectorySeparatorChar) + 1)];
        try
        {
            return
            [
                .. new DirectoryInfo(folder.Length == 0 ? "." : UserFolders.Expand(folder))
                    .GetFileSystemInfos()
                    .Select(item => folder + item.Name + (item is DirectoryInfo ? "/" : ""))
                    .Where(path => path.StartsWith(typed, StringComparison.Ordinal))
                    .Order(StringComparer.Ordinal),
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
