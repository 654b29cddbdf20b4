using Foostore.Stores.Vault;

namespace Foostore.Tests.Sync;

internal static class Rotation
{
    /// <summary>The commit of a removal alone, as when no remote can be reached.</summary>
    public static void RemoveMember(this VaultStore vault, string label, IReadOnlyList<string> ownRecipients) =>
        vault.Remove(vault.MembersCalled(label, vault.Current.Keyring), ownRecipients, vault.Current.Keyring);
}
