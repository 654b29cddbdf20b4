using Foostore.Cli.Desktop;

namespace Foostore.Cli.Tests.Desktop;

/// <summary>Stand-ins for other systems and for desktop programs.</summary>
internal static class Fakes
{
    /// <summary>A system with these programs and these NAME=VALUE variables, each list separated by spaces.</summary>
    public static Platform Platform(string kind, string programs, string variables = "") =>
        new(
            Enum.Parse<SystemKind>(kind),
            name => variables.Split(' ').Select(pair => pair.Split('=')).FirstOrDefault(pair => pair[0] == name)?[1],
            program => programs.Split(' ').Contains(program)
        );

    /// <summary>Puts a shell script first on the device's PATH.</summary>
    public static void Install(this Device device, string program, string script)
    {
        var path = device.Home.Write($"bin/{program}", $"#!/bin/sh\n{script}\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        device.Environment["PATH"] = $"{device.Home["bin"]}:{device.Environment["PATH"]}";
    }

    /// <summary>Every file under the home, temporary and runtime folders that holds this text.</summary>
    public static string[] FilesHolding(this Device device, string text) =>
        device
            .Tool(
                "grep",
                "-rlaF",
                "-D",
                "skip",
                "--",
                text,
                device.Home.Root,
                device.Environment["TMPDIR"],
                device.Environment["XDG_RUNTIME_DIR"]
            )
            .Lines;
}
