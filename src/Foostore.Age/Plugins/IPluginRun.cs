namespace Foostore.Age.Plugins;

/// <summary>A running plugin, and the person whom it may ask. Disposal ends the program.</summary>
internal interface IPluginRun : IDisposable
{
    /// <summary>The program's output. A read throws <see cref="TimeoutException"/> if it hangs.</summary>
    Stream Output { get; }

    /// <summary>What the program said on its standard error, for when it has ended too soon.</summary>
    string? Complaint { get; }

    /// <summary>A program that no longer reads is no fault, since some end without waiting for an answer.</summary>
    void Send(byte[] message);

    void Show(string text);

    /// <summary>Null if nobody answers.</summary>
    string? Ask(string prompt, bool isSecret);

    /// <summary>Null if nobody answers.</summary>
    bool? Confirm(string question, string yes, string? no);
}
