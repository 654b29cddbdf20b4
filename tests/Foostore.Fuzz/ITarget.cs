namespace Foostore.Fuzz;

/// <summary>
/// Some parsers and what must hold of them.
/// Making one runs none of foostore's code, which once instrumented needs the fuzzer set up.
/// </summary>
internal interface ITarget
{
    string Name { get; }

    IEnumerable<byte[]> Seeds();

    /// <summary>Any exception is a fault. Returns whether the input was accepted, as every seed must be.</summary>
    bool Run(byte[] input);
}
