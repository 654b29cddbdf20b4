using Foostore.Stores;

namespace Foostore.Search;

internal interface IQueryWord
{
    /// <summary>Higher for a better match, and zero for none. It makes no object for a card that is far off.</summary>
    int Score(Card card);
}
