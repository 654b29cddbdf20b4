using System.Text;
using Foostore.Age.Format;

namespace Foostore.Age.Plugins;

/// <summary>
/// What both directions of the plugin protocol share (c2sp.org/age-plugin): we state our request, and the plugin then
/// gives commands, each of which we answer, until it is done.
/// </summary>
internal sealed class PluginConversation(PluginKey key, IPluginRun run) : IDisposable
{
    private const int MostCommands = 200;
    private const int LongestText = 1000;

    private readonly InputBuffer input = new(run.Output);
    private readonly Dictionary<string, string> typed = [];
    private bool wasUnanswered;

    /// <summary>Secrets that this plugin accepted before, by prompt. Each is offered once in place of asking.</summary>
    public IReadOnlyDictionary<string, string> Remembered { get; init; } = new Dictionary<string, string>();

    /// <summary>The last secret given for each prompt.</summary>
    public IReadOnlyDictionary<string, string> Secrets => typed;

    public static Stanza Command(string type, params string[] arguments) => new(type, arguments, []);

    /// <param name="take">
    /// Gets each command that is not common to both directions. False if it does not know it.
    /// </param>
    public void Hold(IEnumerable<Stanza> request, Func<Stanza, bool> take)
    {
        try
        {
            Send([.. request, Command("done")]);
            var reader = new HeaderReader(input);
            for (var count = 0; count < MostCommands; count++)
            {
                var command = Receive(reader);
                if (command.Type == "done")
                {
                    return;
                }

                Send([Answer(command, take)]);
            }
        }
        catch (TimeoutException)
        {
            throw Fault("does not answer, and was stopped");
        }

        throw Nonsense();
    }

    /// <summary>Without a result, a question that nobody answered is the cause to name.</summary>
    public void ThrowIfUnanswered()
    {
        if (wasUnanswered)
        {
            throw Fault("gave up");
        }
    }

    public AgeException Nonsense() => Fault("does not follow the age plugin protocol");

    public AgeException Fault(string deed)
    {
        var cause = wasUnanswered ? " (its question got no answer; with no terminal, the setting 'pinentry' asks)" : "";
        return new AgeException(AgeFailure.Plugin, $"{key.Program} {deed}{cause}");
    }

    public void Dispose()
    {
        input.Dispose();
        run.Dispose();
    }

    private void Send(Stanza[] stanzas)
    {
        var text = new StringBuilder();
        Array.ForEach(stanzas, stanza => Header.Append(text, stanza));
        run.Send(Encoding.ASCII.GetBytes(text.ToString()));
    }

    private Stanza Receive(HeaderReader reader)
    {
        if (input.AtEnd)
        {
            throw Fault(run.Complaint is { } said ? $"ended early, saying \"{Quotable(said)}\"" : "ended early");
        }

        try
        {
            return reader.ReadStanza();
        }
        catch (AgeException)
        {
            // What it printed is not quoted: it may be a key.
            throw Nonsense();
        }
    }

    private Stanza Answer(Stanza command, Func<Stanza, bool> take)
    {
        switch (command.Type)
        {
            case "msg":
                run.Show(TextOf(command.Body));
                return Command("ok");
            case "confirm":
                return Confirm(command) is { } isYes ? Command("ok", isYes ? "yes" : "no") : Unanswered();
            case "request-public":
                return Reply(run.Ask(TextOf(command.Body), isSecret: false));
            case "request-secret":
                return Reply(AskSecret(TextOf(command.Body)));
            case "error":
                Send([Command("ok")]);
                throw Fault(command.Body.Length > 0 ? $"says \"{TextOf(command.Body)}\"" : "reports an error");
            default:
                var isKnown = take(command);
                return Command(isKnown ? "ok" : "unsupported");
        }
    }

    private bool? Confirm(Stanza command)
    {
        if (command.Arguments.Count is not (1 or 2))
        {
            throw Nonsense();
        }

        var choices = command
            .Arguments.Select(word => TextOf(UnpaddedBase64.Decode(word) ?? throw Nonsense()))
            .ToList();
        return run.Confirm(TextOf(command.Body), choices[0], choices.ElementAtOrDefault(1));
    }

    private string? AskSecret(string prompt)
    {
        // A token counts wrong PINs, so one that it did not take is never sent again.
        var secret = typed.ContainsKey(prompt) ? null : Remembered.GetValueOrDefault(prompt);
        secret ??= run.Ask(prompt, isSecret: true);
        if (secret is not null)
        {
            typed[prompt] = secret;
        }

        return secret;
    }

    private Stanza Reply(string? answer) =>
        answer is null ? Unanswered() : new Stanza("ok", [], Encoding.UTF8.GetBytes(answer));

    private Stanza Unanswered()
    {
        wasUnanswered = true;
        return Command("fail");
    }

    private string TextOf(byte[] body) => Quotable(Encoding.UTF8.GetString(body));

    private string Quotable(string said)
    {
        var text = said.Replace(key.Text, "[the key]", StringComparison.OrdinalIgnoreCase).Trim();
        return text.Length > LongestText ? text[..LongestText] + "..." : text;
    }
}
