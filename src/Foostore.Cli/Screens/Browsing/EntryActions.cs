using Foostore.Cli.Desktop;
using Foostore.Cli.Screens.Drawing;
using Foostore.Passwords;
using Foostore.Stores;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>What the keys that write do: each asks what it must, and then sends an errand.</summary>
internal sealed class EntryActions(Desk desk)
{
    private readonly EntryWrites writes = new(desk.Store);

    public void Add(string suggestedName)
    {
        var (name, user, url) = (new TextBox(suggestedName), new TextBox(), new TextBox());
        var (password, again) = (new TextBox { IsHidden = true }, new TextBox { IsHidden = true });
        (string, TextBox)[] lines =
        [
            ("Name", name),
            ("User name", user),
            ("URL", url),
            ("Password", password),
            ("Again", again),
        ];
        void Submit()
        {
            var freeName = writes.FreeName(name.Text.Trim());
            if (password.Text != again.Text)
            {
                again.Clear();
                throw FoostoreException.Refused("The two passwords differ.");
            }

            Store(freeName, password.Text, [("username", user.Text.Trim()), ("url", url.Text.Trim())]);
        }

        const string Explanation = "Only the name is needed. Leave the password empty to have one generated.";
        desk.Open(
            new FormView("Add an entry", Explanation, lines, Submit)
            {
                EndsEarlyAt = box => box == password && password.Text.Length == 0,
            }
        );
    }

    public void Generate(Entry entry)
    {
        var seen = writes.See(entry);
        var question = $"Give '{entry.Name}' a new, random password?";
        var others = ForOthers(entry, "changes");
        Ask(question, $"The history keeps the entry as it is now.{others}", () =>
        {
            writes.Generate(seen);
            desk.Messages.Status($"'{entry.Name}' has a new password: p copies it, and h shows the earlier one.");
        });
    }

    public void TakeCode(Entry entry, EntryCopier copier)
    {
        var seen = writes.See(entry);
        Ask($"Take the next code of '{entry.Name}'?", "That moves its counter.", () =>
        {
            writes.RequireUnchanged(seen);
            copier.CopyCode();
        });
    }

    public void Rename(Entry entry)
    {
        var seen = writes.See(entry);
        var name = new TextBox(entry.Name);
        desk.Open(new FormView($"Rename '{entry.Name}'", "", [("New name", name)], () =>
            {
                var freeName = writes.FreeName(name.Text.Trim());
                desk.Close();
                Ask($"Rename '{entry.Name}' to '{freeName}'?", Crossing(entry, freeName), () =>
                {
                    writes.Rename(seen, freeName);
                    desk.Main.GoTo(freeName);
                    desk.Messages.Status($"Renamed '{entry.Name}' to '{freeName}'.");
                });
            }));
    }

    public void Delete(Entry entry)
    {
        var seen = writes.See(entry);
        var others = ForOthers(entry, "goes");
        Ask($"Really delete '{entry.Name}'?", $"The history keeps it.{others}", () =>
        {
            writes.Delete(seen);
            desk.Messages.Status($"Deleted '{entry.Name}'. 'foostore restore' with that name brings it back.");
        });
    }

    public void Edit(Entry entry)
    {
        void Run()
        {
            var host = desk.Host;
            _ = host.Access.OpenOrCreate();
            desk.Store.CommitStaged();
            new EditSession(host.User, host.Access.Settings, desk.Store, entry.Name, entry, Platform.Current).Run();
            desk.Store.CommitStaged();
        }

        desk.Send(new Errand("Waiting for the editor.", Run) { MayTakeLong = true, RunsEditor = true });
    }

    public void Sync() => desk.Send(new Errand("Syncing. Ctrl-C stops it.", desk.Host.Sync) { MayTakeLong = true });

    public void Ask(string question, string explanation, Action write) =>
        desk.Open(FormView.Question(desk, question, explanation, () => Write(write)));

    private string ForOthers(Entry entry, string verb) =>
        desk.Store.SharedFolderOf(entry.Name) is { } folder ? $" It {verb} for all who share '{folder}'." : "";

    /// <summary>What a new name does to who can read the entry, said before the question is answered.</summary>
    private string Crossing(Entry entry, string name) =>
        (desk.Store.SharedFolderOf(entry.Name), desk.Store.SharedFolderOf(name)) switch
        {
            var (old, next) when old == next => "",
            (_, { } next) when !entry.Name.StartsWith(next, StringComparison.Ordinal) =>
                $"All who share '{next}' can then read it.",
            ({ } old, _) => $"It goes for all who share '{old}'.",
            _ => "",
        };

    /// <summary>A write that is only staged would be in no history, and the footer would call it synced.</summary>
    private void Write(Action write) => desk.Send(new Errand("Saving.", () =>
            {
                _ = desk.Host.Access.OpenOrCreate();
                write();
                desk.Store.CommitStaged();
            }));

    /// <summary>The form closes only once the entry is stored, so a failure loses nothing that was typed.</summary>
    private void Store(string name, string typedPassword, (string Key, string Value)[] others) =>
        Write(() =>
        {
            var isGenerated = typedPassword.Length == 0;
            var password = isGenerated
                ? PasswordGenerator.Characters(PasswordGenerator.DefaultLength, withSymbols: true).Password
                : typedPassword;
            writes.Add(name, [("password", password), .. others.Where(field => field.Value.Length > 0)]);
            desk.Close();
            desk.Main.GoTo(name);
            desk.Messages.Status($"Stored '{name}'{(isGenerated ? " with a new password: p copies it" : "")}.");
        });
}
