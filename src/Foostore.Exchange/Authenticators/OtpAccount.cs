using Foostore.Exchange.Sources;
using Foostore.Passwords.OneTime;

namespace Foostore.Exchange.Authenticators;

/// <summary>One row of an authenticator app. Not a record, whose text would print the secret.</summary>
internal sealed class OtpAccount(string issuer, string account, string uri)
{
    public string Issuer => issuer;

    public string Account => account;

    /// <summary>An <c>otpauth://</c> URI.</summary>
    public string Key => uri;

    /// <summary>Takes the names out of a URI, which stays as it is.</summary>
    public static OtpAccount Of(string uri)
    {
        var label = uri.Split('?')[0].Split('/', 4).ElementAtOrDefault(3) ?? "";
        var (issuer, account) = SplitLabel(Uri.UnescapeDataString(label), Parameter(uri, "issuer"));
        return new OtpAccount(issuer, account, uri);
    }

    /// <summary>A label is <c>ISSUER:ACCOUNT</c>, or the account alone, which may hold a colon too.</summary>
    public static (string Issuer, string Account) SplitLabel(string label, string issuer)
    {
        if (issuer.Length == 0)
        {
            return label.Split(':', 2) is [var prefix, var rest] ? (prefix.Trim(), rest.Trim()) : ("", label.Trim());
        }

        // Some apps write a space as '+' in the label too.
        var hasPrefix = label
            .Replace('+', ' ')
            .StartsWith($"{issuer.Replace('+', ' ')}:", StringComparison.OrdinalIgnoreCase);
        return (issuer, (hasPrefix ? label[(issuer.Length + 1)..] : label).Trim());
    }

    /// <summary>The value with a '+' read as a space. Empty if it is missing.</summary>
    public static string Parameter(string uri, string name)
    {
        var written = uri.Replace("&amp;", "&", StringComparison.Ordinal)
            .Split('?', '&')
            .Skip(1)
            .FirstOrDefault(parameter => parameter.StartsWith(name + "=", StringComparison.OrdinalIgnoreCase));
        return written is null ? "" : Uri.UnescapeDataString(written[(name.Length + 1)..].Replace('+', ' '));
    }

    /// <summary>The entry <c>ISSUER/ACCOUNT</c>. A key that gives no codes is kept, with a warning.</summary>
    public Credential ToCredential(ImportSource source)
    {
        var hasAccount = !string.IsNullOrWhiteSpace(account);
        var credential = new Credential
        {
            Title = hasAccount ? account : issuer,
            Username = account,
            Otp = uri,
        };
        credential.Folders.Add(hasAccount ? issuer : "");
        WarnIfUnusable(credential.Name, source);
        return credential;
    }

    public void WarnIfUnusable(string name, ImportSource source)
    {
        if (OtpUri.FaultOf(uri) is { } fault)
        {
            source.Warn($"Keep the original of '{name}'. Its key may give no codes here: {fault}.");
        }
    }
}
