using Foostore.Cli.Background;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Cli.Unlocking;
using Foostore.Stores;
using Foostore.Stores.Sharing;

namespace Foostore.Cli.Commands;

/// <summary>What one run of the program, a single command or a whole shell, works with.</summary>
internal sealed class Session : IUserChannels, IDisposable
{
    private readonly Dictionary<string, StoreAccess> stores = [];
    private StoreAccess? part;

    public Session(EnvironmentSecrets secrets, CommandTable commands)
    {
        Commands = commands;
        Secrets = secrets;
        Output = new Output(DescriptorStream.Output(), !Console.IsOutputRedirected);
        Messages = new Messages(DescriptorStream.Error(), !Console.IsErrorRedirected, Output);
    }

    public CommandTable Commands { get; }

    public EnvironmentSecrets Secrets { get; }

    /// <summary>Standard input, unbuffered. Among piped commands, it is the running command's share of it.</summary>
    public Stream Input { get; set; } = DescriptorStream.Input();

    public bool InputIsTerminal { get; } = !Console.IsInputRedirected;

    public Output Output { get; }

    public Messages Messages { get; }

    public IPrompter Prompter { get; set; } = new TerminalPrompter();

    /// <summary>The named store that the running command uses, or null for the default one.</summary>
    public string? StoreName { get; set; } = UserFolders.Variable("FOOSTORE_STORE");

    public LastSearch LastSearch { get; set; } = LastSearch.Nothing;

    /// <summary>True while the shell takes commands; <c>exit</c> resets it.</summary>
    public bool IsInShell { get; set; }

    /// <summary>True in a shell whose commands are typed. Piped ones get no extra question.</summary>
    public bool IsInTypedShell { get; set; }

    /// <summary>The entry that <c>use</c> named; what a missing NAME means to the field commands.</summary>
    public string? UsedName { get; set; }

    /// <summary>The section that <c>use</c> named, below which the keys of that entry are taken.</summary>
    public string? UsedSection { get; set; }

    public Settings Settings => Access.Settings;

    /// <summary>Opens and unlocks the store once for the whole run.</summary>
    public StoreAccess Access
    {
        get
        {
            if (part is not null)
            {
                return part;
            }

            if (!stores.TryGetValue(StoreName ?? "", out var access))
            {
                access = new StoreAccess(SettingsLoader.Load(StoreName, Messages.Warn), this, Secrets);
                stores[StoreName ?? ""] = access;
            }

            return access;
        }
    }

    /// <summary>The store, which must exist.</summary>
    public IStore Store => Access.Open();

    /// <summary>The store, made first if this machine has none.</summary>
    public IStore StoreForWriting => Access.OpenOrCreate();

    /// <summary>Meanwhile that folder is the store, and each message names it.</summary>
    public T InPart<T>(SharedPart folder, Func<T> work)
    {
        using var rewording = Messages.Reword(message => FolderWords.Reword(folder.Folder, message));
        part = Access.Folder(folder.Mount);
        try
        {
            return work();
        }
        catch (FoostoreException error)
        {
            throw new FoostoreException(error.Failure, FolderWords.Reword(folder.Folder, error.Message), error);
        }
        finally
        {
            part = null;
        }
    }

    /// <summary>A shell must not go on writing to a store that the configuration has left.</summary>
    public void CloseOutdatedStores()
    {
        if (stores.Values.Any(access => access.IsOutdated))
        {
            CloseStores();
        }
    }

    /// <summary>Ctrl-C also ends git, perhaps in the last steps of a write. This takes those steps.</summary>
    public void FinishWrites()
    {
        foreach (var access in stores.Values)
        {
            access.FinishWrite();
        }
    }

    /// <summary>
    /// After a command whose messages are for a person: tells the news of the background sync, and starts one if due.
    /// </summary>
    public void AttendToSync()
    {
        ReportOnSync();
        foreach (var access in stores.Values)
        {
            access.AutoSync.StartIfDue();
        }
    }

    /// <summary>Starts no sync: a removal may come next, and waiting work must not leave under the old key.</summary>
    public void ReportOnSync()
    {
        foreach (var access in stores.Values)
        {
            access.AutoSync.Report();
        }
    }

    /// <summary>Forgets the configuration and the keys, after a command that changed them.</summary>
    public void CloseStores()
    {
        foreach (var access in stores.Values)
        {
            access.Dispose();
        }

        stores.Clear();
    }

    public void Dispose()
    {
        CloseStores();
        (Prompter as TerminalPrompter)?.PassOnInterrupt();
    }
}
