namespace Foostore.Entries.Merging;

/// <summary>A block of one version of a text entry.</summary>
/// <param name="Identity">Shared by equal lines, and by fields with one key, whatever their values.</param>
/// <param name="Spelling">The block as written, without its last line break.</param>
internal sealed record Piece(int Identity, TextBlock Block, string Spelling)
{
    public bool IsField => Block.Key is not null;
}
