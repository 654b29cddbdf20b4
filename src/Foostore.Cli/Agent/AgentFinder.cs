using System.Text;
using Foostore.Files;

namespace Foostore.Cli.Agent;

/// <summary>
/// Finds the agents of one identity file. A cron job lacks the runtime folder of the session that started the agent,
/// and may reach the file by another path. So the socket is named after the real path, and noted beside the file.
/// </summary>
internal sealed class AgentFinder(string identityFile)
{
    private readonly string realPath = FileStatus.RealPath(identityFile);

    /// <summary>Where an agent that this process starts will listen.</summary>
    public AgentAddress Own => AgentAddress.For(realPath);

    public string NotesFolder => Path.Combine(Path.GetDirectoryName(realPath)!, ".agents");

    /// <summary>Every place where one may listen, the likeliest first.</summary>
    public IEnumerable<AgentAddress> Candidates() => Places().Distinct();

    /// <summary>Finds a sync that lends this identity.</summary>
    public AgentFinder Lender(Loan loan) => new(realPath + loan.Suffix);

    /// <summary>Lets other sessions find an agent at <see cref="Own"/>.</summary>
    public void Announce()
    {
        var socket = Path.GetFullPath(Own.SocketPath);
        var note = Path.Combine(NotesFolder, $"{AgentAddress.Digest(realPath)}-{AgentAddress.Digest(socket)}");
        try
        {
            AtomicFile.Write(note, Encoding.UTF8.GetBytes(socket));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The identity is on read-only media. The usual places are searched all the same.
        }
    }

    /// <summary>Removes the notes of agents that are gone.</summary>
    public void Tidy()
    {
        try
        {
            foreach (var (note, _) in Notes().Where(noted => !File.Exists(noted.Address.SocketPath)))
            {
                File.Delete(note);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A stale note only costs a look.
        }
    }

    private IEnumerable<AgentAddress> Places()
    {
        yield return Own;
        foreach (var (_, address) in Notes())
        {
            yield return address;
        }

        // An agent of release 1.0 leaves no note, and is named after the path as it was spelled.
        foreach (var address in AgentAddress.UsualFor(realPath).Concat(AgentAddress.UsualFor(identityFile)))
        {
            yield return address;
        }
    }

    private List<(string Note, AgentAddress Address)> Notes()
    {
        var notes = new List<(string, AgentAddress)>();
        try
        {
            var pattern = $"{AgentAddress.Digest(realPath)}-*";
            foreach (var note in Directory.Exists(NotesFolder) ? Directory.GetFiles(NotesFolder, pattern) : [])
            {
                if (SmallFiles.TryReadAll(note) is { } socket)
                {
                    notes.Add((note, new AgentAddress(Encoding.UTF8.GetString(socket))));
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The usual places remain.
        }

        return notes;
    }
}
