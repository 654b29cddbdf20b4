using System.Reflection;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace Foostore.Testing;

/// <summary>
/// xunit as it is, but it writes down why each chosen test is skipped. tests/SkipSummary makes one line of that.
/// </summary>
internal sealed class SkipRecorder(IMessageSink diagnostics) : XunitTestFramework(diagnostics)
{
    protected override ITestFrameworkExecutor CreateExecutor(AssemblyName assemblyName) =>
        new Executor(assemblyName, SourceInformationProvider, DiagnosticMessageSink);

    private sealed class Executor(AssemblyName assembly, ISourceInformationProvider sources, IMessageSink diagnostics)
        : XunitTestFrameworkExecutor(assembly, sources, diagnostics)
    {
        protected override void RunTestCases(
            IEnumerable<IXunitTestCase> testCases,
            IMessageSink executionMessageSink,
            ITestFrameworkExecutionOptions executionOptions
        )
        {
            var chosen = testCases.ToList();
            var reasons = chosen.Select(test => test.SkipReason).OfType<string>().ToList();
            if (reasons.Count > 0)
            {
                var folder = Directory.CreateDirectory(Path.Combine(Workspace.Root, "artifacts", "skips"));
                var name = Path.GetFileNameWithoutExtension(AssemblyInfo.AssemblyPath);
                File.WriteAllLines(Path.Combine(folder.FullName, $"{name}.txt"), reasons);
            }

            base.RunTestCases(chosen, executionMessageSink, executionOptions);
        }
    }
}
