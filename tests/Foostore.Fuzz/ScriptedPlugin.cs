using System.Text;
using Foostore.Age.Plugins;

namespace Foostore.Fuzz;

/// <summary>A plugin in memory that says the same whatever it hears, and a person who answers every question.</summary>
internal sealed class ScriptedPlugin(byte[] script) : IPluginHost, IPluginRun
{
    public const string Answer = "123456";

    private readonly StringBuilder heard = new();

    public Stream Output { get; private set; } = Stream.Null;

    public string? Complaint => null;

    public string Heard => heard.ToString();

    /// <summary>All that the person was shown or asked.</summary>
    public List<string> Said { get; } = [];

    public int Running { get; private set; }

    public IPluginRun Start(string program, string argument)
    {
        Running++;
        Output = new MemoryStream(script);
        return this;
    }

    public void Send(byte[] message) => heard.Append(Encoding.ASCII.GetString(message));

    public void Show(string text) => Said.Add(text);

    public string? Ask(string prompt, bool isSecret)
    {
        Said.Add(prompt);
        return Answer;
    }

    public bool? Confirm(string question, string yes, string? no)
    {
        Said.Add(question);
        return true;
    }

    public void Dispose() => Running--;
}
