using Foostore.Cli.Terminals;
using Foostore.Files;

namespace Foostore.Cli.Commands;

/// <summary>The one place that turns an exception into a message and an exit code.</summary>
internal static class ErrorReport
{
    public const int Interrupted = 130;

    public static int Guard(Session session, Func<int> command)
    {
        try
        {
            var code = command();
            session.Output.Flush();
            return code;
        }
        catch (Exception error)
        {
            return Report(session, error);
        }
    }

    private static int Report(Session session, Exception error)
    {
        // What fails after Ctrl-C fails because of it, as when the signal has ended a child.
        if (error is OperationCanceledException || Interruption.IsRequested)
        {
            session.Output.Discard();
            return Interrupted;
        }

        switch (error)
        {
            case AggregateException several:
                return Report(session, several.Flatten().InnerExceptions[0]);
            case PipeClosedException:
                return 0;
            case NothingPickedException:
                return (int)Failure.NotFound;
            case PickerTookOverException picker:
                return picker.ExitCode;
        }

        try
        {
            session.Output.Flush();
        }
        catch (Exception flushing) when (flushing is IOException or PipeClosedException)
        {
            // The first error is the one to report.
        }

        var (failure, message) = Describe(error);
        session.Messages.Fatal(message);
        return (int)failure;
    }

    private static (Failure, string) Describe(Exception error) =>
        error switch
        {
            OtherOwnerException => (Failure.Refused, error.Message),
            FoostoreException denied when Ownership.IsDenial(denied.Message) => (
                denied.Failure,
                $"{denied.Message} {Ownership.Advice}"
            ),
            FoostoreException expected => (expected.Failure, expected.Message),
            FileNotFoundException or DirectoryNotFoundException => (Failure.Failed, $"{error.Message} Check the path."),
            UnauthorizedAccessException or IOException { HResult: Libc.AccessDenied } => (
                Failure.Failed,
                $"{error.Message.TrimEnd('.')}. Check that it is a file, and its permissions. {Ownership.Advice}"
            ),
            InvalidDataException => (
                Failure.Damaged,
                "Stored data does not unpack, so it is damaged. Run 'foostore check'."
            ),
            IOException => (
                Failure.Failed,
                $"{error.Message.TrimEnd('.')}. Check the path and the free space, then try again."
            ),
            _ when MissingLibrary.Describe(error) is { } advice => (Failure.Failed, advice),
            OutOfMemoryException => (Failure.Failed, "There is not enough memory. Close other programs and try again."),

            // The message of an exception that nobody foresaw might quote a secret, so only its kind is shown.
            _ => (
                Failure.Failed,
                $"Unexpected {error.GetType().Name}. This is a bug in foostore; please report it. "
                    + "Set FOOSTORE_DEBUG=1 to see where."
                    + (Environment.GetEnvironmentVariable("FOOSTORE_DEBUG") == "1" ? $"\n{error}" : "")
            ),
        };
}
