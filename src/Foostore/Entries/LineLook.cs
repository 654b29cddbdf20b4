namespace Foostore.Entries;

/// <summary>What a first line looks like, from surely a title to surely a password.</summary>
internal enum LineLook
{
    /// <summary><c>My bank</c>, <c># Bank</c>, a URL, a field.</summary>
    Title,

    /// <summary><c>Bank</c>, <c>Bank!</c>, <c>db1.example</c>.</summary>
    Name,

    /// <summary><c>sunshine</c>, <c>correct horse</c>.</summary>
    Words,

    /// <summary><c>hunter2</c>, <c>router-2</c>.</summary>
    WordWithDigits,

    /// <summary><c>xK9!mQ2v</c>.</summary>
    Random,
}
