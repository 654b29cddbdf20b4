namespace Foostore.Safes;

/// <summary>Which paths a safe may touch, and how it records them. A recorded path is never trusted.</summary>
internal interface ISafePaths
{
    /// <summary>Refuses a path that <c>safe close</c> must not be given.</summary>
    void RequireClosable(string typed, string located);

    /// <summary>Why a walk leaves this path out; empty where that goes without saying, and null if it does not.</summary>
    string? WhySkipped(string located);

    string Record(string path);

    /// <summary>Where a recorded path is on this device; null if nothing may be written there.</summary>
    string? Resolve(string recorded);

    /// <summary>Tells of an entry whose path does not resolve, and how else to get its content.</summary>
    void ReportUnusable(string fact, SafeReport report);

    /// <summary>Whether the user must name this place before a file is put there or taken from there.</summary>
    bool NeedsConsent(SafeFile file);
}
