using SharpFuzz;

namespace Foostore.Fuzz;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        switch (arguments)
        {
            case ["list"]:
                Console.WriteLine(string.Join('\n', AllTargets.List.Select(target => target.Name)));
                return 0;
            case ["seeds", var name, var folder] when AllTargets.Named(name) is { } target:
                Directory.CreateDirectory(folder);
                foreach (var (number, seed) in target.Seeds().Index())
                {
                    File.WriteAllBytes(Path.Join(folder, $"{number}"), seed);
                }

                return 0;
            case ["fuzz", var name] when AllTargets.Named(name) is { } target:
                // The target runs in a child, which is started again after a hang or a stack overflow.
                Fuzzer.OutOfProcess.Run(input => target.Run(ReadAll(input)));
                return 0;
            case ["replay", var name, .. var files] when AllTargets.Named(name) is { } target:
                return files.Select(file => Replay(target, file)).ToList().TrueForAll(passed => passed) ? 0 : 1;
            default:
                Console.Error.WriteLine(
                    "Usage: Foostore.Fuzz list | seeds TARGET FOLDER | fuzz TARGET | replay TARGET FILE..."
                );
                return 2;
        }
    }

    private static byte[] ReadAll(Stream input)
    {
        using var bytes = new MemoryStream();
        input.CopyTo(bytes);
        return bytes.ToArray();
    }

    private static bool Replay(ITarget target, string file)
    {
        try
        {
            target.Run(File.ReadAllBytes(file));
            return true;
        }
        catch (Exception fault)
        {
            Console.WriteLine($"{file}\n{fault}\n");
            return false;
        }
    }
}
