namespace Foostore.Exchange.Kdbx;

internal static class KdbxFaults
{
    public static FoostoreException Damaged(string how) =>
        FoostoreException.Damaged($"The KeePass database is damaged: {how}. Nothing was changed. Use a backup of it.");

    public static FoostoreException Unsupported(string what) =>
        FoostoreException.Refused(
            $"The KeePass database {what}, which foostore does not read. "
                + "Save it as KDBX 4 with the default settings in KeePassXC."
        );

    public static FoostoreException WrongKey() =>
        FoostoreException.Locked(
            "Wrong password or key file for the KeePass database. "
                + "Check both (--key-file); a hardware token is not supported."
        );
}
