using Foostore.Entries;
using Foostore.Entries.Json;
using Foostore.Text;

namespace Foostore.Injection;

/// <summary>
/// The variables in an entry: its fields, the outermost values of its JSON, or its <c>NAME=value</c> lines.
/// What is left out is named by its line, since a key that is no variable's name may be a secret.
/// </summary>
internal sealed class EntryVariables
{
    private const int MostLinesNamed = 10;

    private readonly string entryName;
    private readonly List<VariableSetting> settings = [];
    private readonly SortedSet<int> linesLeftOut = [];

    private EntryVariables(string entryName) => this.entryName = entryName;

    /// <summary>Of two settings of one variable, the later counts.</summary>
    public static List<VariableSetting> Read(string entryName, byte[] content, Action<string> warn)
    {
        var text = SavedText.TryDecode(content);
        if (text is null || text.Contains('\0'))
        {
            throw FoostoreException.Refused($"'{entryName}' is not Unicode text, so it holds no variables.");
        }

        var variables = new EntryVariables(entryName);
        variables.Take(text, warn);
        if (variables.settings.Count == 0)
        {
            throw FoostoreException.NotFound(
                $"'{entryName}' has no NAME=value line, and no field with a variable's name. "
                    + "For its password, use --env VAR=NAME."
            );
        }

        variables.WarnOfLeftOut(warn);
        return variables.settings;
    }

    /// <summary>One that a shell can read.</summary>
    private static bool IsPortable(string name) =>
        name is [not (>= '0' and <= '9'), ..] && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_');

    private static bool IsBlankOrComment(string line) => line.TrimStart() is "" or ['#', ..];

    private static bool IsDotenv(string text)
    {
        var lines = text.Split('\n', '\r').Where(line => !IsBlankOrComment(line)).ToList();
        if (lines.FirstOrDefault()?.Split('=', 2) is not [var left, var value])
        {
            return false;
        }

        // A key in base64 may end in one or two of these.
        if (lines.Count == 1 && value is "" or "=")
        {
            return false;
        }

        var words = left.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return words is [_] or ["export", _] && EnvFile.IsVariableName(words[^1]);
    }

    private void Take(string text, Action<string> warn)
    {
        var content = LosslessUtf8.Encode(text);
        if (JsonPart.TryParseMap(content) is { } map)
        {
            TakeMembers(map);
        }
        else if (JsonPart.OpensLikeMap(content))
        {
            throw FoostoreException.Refused(
                $"'{entryName}' starts like JSON, but is invalid. Mend it with 'foostore edit'."
            );
        }
        else if (IsDotenv(text))
        {
            TakeAssignments(text, warn);
        }
        else
        {
            TakeFields(text, PasswordRule.Locate(content), warn);
        }
    }

    private void TakeMembers(JsonPart map)
    {
        var (line, counted) = (1, 0);
        foreach (var member in map.Children)
        {
            line += map.Source.AsSpan(counted..member.Head).Count((byte)'\n');
            counted = member.Head;
            if (member.IsScalar && IsPortable(member.Key!))
            {
                AddLiteral(member.Key!, member.Value);
            }
            else
            {
                linesLeftOut.Add(line);
            }
        }
    }

    private void TakeAssignments(string text, Action<string> warn)
    {
        foreach (var (name, value, place) in EnvFile.Parse(entryName, text))
        {
            settings.Add(new VariableSetting(name, value, place));
            if (!IsPortable(name))
            {
                warn($"{place}: the name has a dot or a hyphen, so a shell will not pass that variable on.");
            }
        }
    }

    private void TakeFields(string text, FoundPassword? password, Action<string> warn)
    {
        var unlabelled = password?.Source is PasswordSource.FirstLine or PasswordSource.ClassicToken ? password : null;
        var passwordStart = unlabelled?.Place.Start.Value ?? -1;
        var keys = new HashSet<string>();
        var line = 1;
        foreach (var block in FieldSyntax.Parse(text))
        {
            var holdsPassword = passwordStart >= block.Start && passwordStart < block.Next;

            // Of a repeated key the first counts, as for 'field get'.
            if (block.Key is { } key && IsPortable(key) && keys.Add(key))
            {
                AddLiteral(key, block.Value);
            }
            else if (!holdsPassword && !IsBlankOrComment(text[block.Start..block.End]))
            {
                linesLeftOut.Add(line);
            }

            line += text.AsSpan(block.Start..block.Next).Count('\n');
        }

        // With no field at all, the first line is as likely that of a broken dotenv, or of a note.
        if (unlabelled is not null && settings.Count > 0)
        {
            unlabelled.WarnOfDoubt(entryName, warn);
            AddLiteral(UsualKeys.Password[0], unlabelled.Value);
        }
    }

    private void AddLiteral(string name, string value) =>
        settings.Add(new VariableSetting(name, value, $"'{entryName}'") { IsLiteral = true });

    private void WarnOfLeftOut(Action<string> warn)
    {
        if (linesLeftOut.Count == 0)
        {
            return;
        }

        var lines = string.Join(", ", linesLeftOut.Take(MostLinesNamed));
        var more = linesLeftOut.Count > MostLinesNamed ? " and more" : "";
        warn(
            $"Left out of '{entryName}': line {lines}{more}. A variable needs one value, and a key of its own made "
                + "of letters, digits and underscores. --env VAR=NAME#KEY takes any field."
        );
    }
}
