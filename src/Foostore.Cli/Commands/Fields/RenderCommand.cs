using Foostore.Files;
using Foostore.Injection;

namespace Foostore.Cli.Commands.Fields;

internal static class RenderCommand
{
    public static Verb Build(Session session)
    {
        var template = Parameters.Required(
            "TEMPLATE",
            "A text file with {{ foostore://NAME[#KEY] }} in it, or - for standard input"
        );
        var output = Parameters.Value(
            "--output",
            "FILE",
            "Write a file that only you can read, instead of standard output",
            "-o"
        );
        var force = Parameters.Force();
        return new Verb("render", "Fill secrets into a template", "foostore render app.conf.in -o app.conf")
        {
            template,
            output,
            force,
        }.Runs(parsed =>
        {
            var destination = parsed.GetValue(output) is { } path and not ("-" or "/dev/stdout")
                ? Parameters.LocalPath(path)
                : null;
            var isFile = destination is not null && !FileStatus.IsDevice(destination);
            if (isFile && (Directory.Exists(destination) || Path.EndsInDirectorySeparator(destination!)))
            {
                throw FoostoreException.Refused($"'{destination}' is a folder. Give -o the name of a file.");
            }

            if (isFile && Path.Exists(destination) && !parsed.GetValue(force))
            {
                throw FoostoreException.Refused($"'{destination}' exists. Add --force to overwrite it.");
            }

            var result = Render(session, parsed.GetRequiredValue(template));
            if (!isFile)
            {
                using var device = destination is null
                    ? null
                    : new FileStream(destination, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
                (device ?? (Stream)session.Output).Write(result);
                return;
            }

            using var file = new OutputFile(destination!);
            file.Write(result);
            file.Commit(parsed.GetValue(force));
            session.Messages.Status($"Wrote '{destination}'. It holds the secrets in the clear.");
        });
    }

    private static byte[] Render(Session session, string path)
    {
        using var file = path == "-" ? null : File.OpenRead(Parameters.LocalPath(path));
        var source = file is null ? "Standard input" : $"'{path}'";
        var template = (file ?? session.Input).ReadAllUpTo(Template.SizeLimit)
            ?? throw FoostoreException.Refused(
                $"{source} is larger than the limit of {Template.SizeLimit >> 20} MiB. Is it the right file?"
            );
        return Template.Render(source, template, new SecretLookup(() => session.Store, session.Messages.Warn).Resolve);
    }
}
