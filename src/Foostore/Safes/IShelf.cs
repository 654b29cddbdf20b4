using Foostore.Stores;
using Foostore.Stores.Content;

namespace Foostore.Safes;

/// <summary>Where a safe keeps its closed files: in a store, or as age files in the safe's own folder.</summary>
internal interface IShelf
{
    /// <summary>Whether a version stays to be had after something other than this program has replaced it.</summary>
    bool HasHistory { get; }

    /// <summary>The entries that may be closed files. Of two that record one path, the first counts.</summary>
    IEnumerable<Entry> List(SafeReport report);

    Entry Require(string name);

    EntryContent Open(Entry entry);

    /// <summary>A name that no entry has, for a file that was never closed. Refuses if there is none.</summary>
    string NewName(string recorded);

    IShelfWrite BeginWrite();

    /// <summary>Makes sure that nothing written can still be taken back, before the originals go.</summary>
    void Settle() { }

    /// <summary>If the file at this path is itself one of the shelf's, the path where it opens.</summary>
    string? OpensAs(string located) => null;

    /// <summary>Moves what a killed run left half-written in this folder to a shred pile.</summary>
    void SweepUp(string folder) { }
}
