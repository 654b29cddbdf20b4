using Foostore.Cli.Terminals;
using Foostore.Git.Running;
using Foostore.Stores.Sharing;
using Foostore.Stores.Vault;

namespace Foostore.Cli.Commands.Folders;

internal static class FolderListCommand
{
    public static Verb Build(Session session)
    {
        var json = Parameters.Json();
        const string Summary = "List the shared folders, with their remotes, fingerprints and members";
        return new Verb("ls", Summary, "foostore folder ls") { json }.Runs(parsed =>
        {
            var tree = session.Access.Tree();
            List<Row> rows = [.. tree.Folders.Select(RowOf), .. tree.NotJoined().Select(RowOf)];
            if (parsed.GetValue(json))
            {
                session.Output.JsonList(rows, (writer, row) =>
                {
                    writer.WriteString("name", row.Folder);
                    writer.WriteString("state", row.State);
                    writer.WriteString("url", row.ShownRemote);
                    writer.WriteString("fingerprint", row.ShownFingerprint);
                    writer.WriteStrings("members", row.Members);
                });
            }
            else
            {
                rows.ForEach(row => session.Output.Line(row.Line));
            }

            if (rows.Count == 0)
            {
                session.Messages.Status("There is no shared folder. 'foostore folder share FOLDER URL' makes one.");
            }

            FolderNews.Of(session).ForEach(session.Messages.Warn);
            FolderNews.TellOfOutsiders(session);
        });
    }

    private static Row RowOf(SharedPart part)
    {
        var keyring = FolderNews.KeyringOf(part);
        var members = keyring?.Members.Select(member => member.Label) ?? [];
        var state = keyring is null ? "unreadable" : "joined";
        return new Row(part.Folder, state, part.Remote, keyring?.Newest.Fingerprint, [.. members]);
    }

    private static Row RowOf(FolderRecord record) =>
        new(record.Folder, "not-joined", record.Remote, record.Fingerprint, []);

    private sealed record Row(string Folder, string State, string? Remote, string? Fingerprint, List<string> Members)
    {
        public string? ShownRemote => Remote is null ? null : RemoteUrl.WithoutPasswords(Remote);

        public string? ShownFingerprint => Fingerprint is null ? null : Fingerprints.Display(Fingerprint);

        public string Line
        {
            get
            {
                var columns = $"{Folder}  {State}  {ShownRemote ?? "-"}  {ShownFingerprint ?? "-"}";
                return SafeText.Escape(Members.Count == 0 ? columns : $"{columns}  {string.Join(", ", Members)}");
            }
        }
    }
}
