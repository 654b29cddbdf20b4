using System.Diagnostics;
using System.Text;
using Foostore.Files;

namespace Foostore.Exchange.Pass;

/// <summary>Runs the user's gpg. Secrets go through pipes only.</summary>
/// <param name="terminal">The device on which gpg's agent may ask for a passphrase.</param>
internal sealed class Gpg(string? terminal = null, string? passphrase = null)
{
    private const int MostPlaintext = ExchangeLimits.DocumentBytes;

    private readonly string program = Executables.Find("gpg")
        ?? Executables.Find("gpg2")
        ?? throw FoostoreException.Failed("A pass store needs the program 'gpg', which was not found. Install GnuPG.");

    /// <summary>The content, and the file name that was encrypted with it.</summary>
    public (byte[] Content, string InnerName) Decrypt(string file)
    {
        string[] asking = passphrase is null ? [] : ["--pinentry-mode", "loopback", "--passphrase-fd", "0"];
        byte[]? plaintext = null;
        var (succeeded, said) = Run(
            [.. asking, "--no-auto-key-retrieve", "--decrypt", "--", file],
            new MemoryStream(Encoding.UTF8.GetBytes(passphrase + "\n")),
            output =>
                plaintext = output.ReadAllUpTo(MostPlaintext)
                    ?? throw ExchangeLimits.TooLarge($"The content of '{file}'", MostPlaintext)
        );
        if (succeeded)
        {
            var status = Array.Find(said, line => line.StartsWith("[GNUPG:] PLAINTEXT ", StringComparison.Ordinal));
            return (plaintext!, status?.Split(' ').ElementAtOrDefault(4) ?? "");
        }

        // Until the key has opened the file, the fault is the key's; gpg tells that in words that are never translated.
        throw said.Any(line => line.Contains("] ENC_TO ", StringComparison.Ordinal))
        && !said.Any(line => line.Contains("] DECRYPTION_INFO ", StringComparison.Ordinal))
            ? FoostoreException.Locked(
                $"gpg cannot open '{file}': {Reason(said)}. Nothing was imported. "
                    + "Check that 'pass show' reads it, or give the key's passphrase with --pass-file."
            )
            : FoostoreException.Damaged(
                $"gpg cannot read '{file}': {Reason(said)}. Nothing was imported. Restore or remove that file."
            );
    }

    public void Encrypt(Stream plaintext, string innerName, IReadOnlyList<string> recipients, Stream destination)
    {
        string[] arguments =
        [
            "--no-auto-key-locate",
            "--no-encrypt-to",
            "--compress-algo=none",
            .. innerName.Length > 0 ? [$"--set-filename={innerName}"] : Array.Empty<string>(),
            "--encrypt",
            .. recipients.Select(recipient => $"--recipient={recipient}"),
        ];
        if (Run(arguments, plaintext, output => output.CopyTo(destination)) is (false, var said))
        {
            throw FoostoreException.Failed(
                $"gpg cannot encrypt to {string.Join(", ", recipients)}: {Reason(said)}. "
                    + "Check that 'pass insert' works in that store."
            );
        }
    }

    private static string Reason(string[] errorLines) =>
        errorLines
            .LastOrDefault(line => !line.StartsWith("[GNUPG:]", StringComparison.Ordinal), "it failed")
            .TrimEnd('.');

    private static void Feed(Stream input, Stream pipe)
    {
        using var closing = pipe;
        input.CopyTo(pipe);
    }

    private (bool Succeeded, string[] Said) Run(string[] arguments, Stream input, Action<Stream> takeOutput)
    {
        var start = new ProcessStartInfo(
            program,
            ["--batch", "--quiet", "--status-fd", "2", "--output", "-", .. arguments]
        )
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (terminal is not null)
        {
            start.Environment.TryAdd("GPG_TTY", terminal);
        }

        using var gpg = Process.Start(start)!;
        try
        {
            var errors = gpg.StandardError.ReadToEndAsync();
            var feeding = Task.Factory.StartNew(
                () => Feed(input, gpg.StandardInput.BaseStream),
                TaskCreationOptions.LongRunning
            );
            takeOutput(gpg.StandardOutput.BaseStream);
            gpg.WaitForExit();
            var fault = feeding
                .ContinueWith(fed => fed.Exception?.InnerException, TaskContinuationOptions.ExecuteSynchronously)
                .Result;

            // Half of an entry encrypts without complaint, so a fault in reading it must not be lost.
            // A passphrase need not be read.
            if (gpg.ExitCode == 0 && fault is not null && arguments.Contains("--encrypt"))
            {
                throw fault;
            }

            var said = errors.Result.Split(
                '\n',
                StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
            );
            return (gpg.ExitCode == 0, said);
        }
        finally
        {
            gpg.Kill();
        }
    }
}
