namespace Foostore.Passwords.Audit;

/// <summary>What is wrong with one entry.</summary>
/// <param name="ReuseGroup">Entries with one password have one number, from 1.</param>
/// <param name="AgeInDays">Set if the entry is too old.</param>
/// <param name="Breaches">How often the password was seen in breaches.</param>
internal sealed record Finding(string Name, bool IsWeak, int? ReuseGroup, int? AgeInDays, long Breaches)
{
    /// <summary>Set if the entry has expired, or soon will.</summary>
    public DateOnly? LastDay { get; init; }

    public bool HasExpired { get; init; }

    /// <summary>Each problem as one word and in full, the gravest first.</summary>
    public IEnumerable<(string Kind, string Description)> Problems()
    {
        if (Breaches > 0)
        {
            yield return ("breached", Breaches == 1 ? "breached (once)" : $"breached ({Breaches:N0} times)");
        }

        if (LastDay is { } day)
        {
            var kind = HasExpired ? "expired" : "expiring";
            yield return (kind, $"{kind} ({day:O})");
        }

        if (IsWeak)
        {
            yield return ("weak", "weak");
        }

        if (ReuseGroup is not null)
        {
            yield return ("reused", $"reused (group {ReuseGroup})");
        }

        if (AgeInDays is not null)
        {
            yield return ("old", $"old ({AgeInDays} days)");
        }
    }
}
