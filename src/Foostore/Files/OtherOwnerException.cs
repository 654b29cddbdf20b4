namespace Foostore.Files;

/// <summary>A write was refused, with nothing touched, because the owner could not use its files.</summary>
internal sealed class OtherOwnerException(string folder, uint owner)
    : UnauthorizedAccessException(
        $"{folder} belongs to another user (id {owner}), who could not read what this one wrote there. "
            + "Nothing was changed. Run the command as that user, without sudo. "
            + "If the folder should be yours, take it over with 'chown -R'."
    );
