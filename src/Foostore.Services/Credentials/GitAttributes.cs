namespace Foostore.Services.Credentials;

/// <summary>
/// What git stores beside a user and a password. An entry keeps each in a field of the attribute's name.
/// Not a record, whose text would print the tokens.
/// </summary>
internal sealed class GitAttributes
{
    private const string ExpiryKey = "password_expiry_utc";
    private const string RefreshTokenKey = "oauth_refresh_token";
    private const string AuthTypeKey = "authtype";
    private const string CredentialKey = "credential";

    private readonly string? expiry;
    private readonly string? refreshToken;
    private readonly string? authType;

    /// <param name="withCredential">False where git has not announced that it knows authtype and credential.</param>
    public GitAttributes(Func<string, string?> valueOf, bool withCredential)
    {
        (expiry, refreshToken) = (valueOf(ExpiryKey), valueOf(RefreshTokenKey));
        if (
            withCredential
            && valueOf(AuthTypeKey) is { Length: > 0 } type
            && valueOf(CredentialKey) is { Length: > 0 } credential
        )
        {
            (authType, Credential) = (type, credential);
        }
    }

    public static GitAttributes None { get; } = new(_ => null, withCredential: false);

    /// <summary>A ready-made value for the Authorization header, which stands in for user and password.</summary>
    public string? Credential { get; }

    /// <summary>Every attribute, with null for one that is not given.</summary>
    public IEnumerable<(string Key, string? Value)> All =>
        [(AuthTypeKey, authType), (CredentialKey, Credential), (ExpiryKey, expiry), (RefreshTokenKey, refreshToken)];

    public IEnumerable<(string Key, string? Value)> Given => All.Where(attribute => attribute.Value is not null);
}
