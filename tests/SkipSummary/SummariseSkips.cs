// MSBuild compiles this file by itself, against .NET Standard 2.0.
#nullable enable
using System;
using System.IO;
using System.Linq;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

/// <summary>Sums up what SkipRecorder wrote: a line for each skipped test, as "needs WHAT (HOW); WHAT (HOW)".</summary>
public sealed class SummariseSkips : Task
{
    [Required]
    public string Folder { get; set; } = "";

    public override bool Execute()
    {
        // The terminal logger hides a task's messages, and prints its own totals after the last target.
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Print();
        return true;
    }

    private void Print()
    {
        if (!Directory.Exists(Folder))
        {
            return;
        }

        var reasons = Directory.GetFiles(Folder).SelectMany(File.ReadAllLines).ToList();
        var clauses = reasons
            .SelectMany((reason, test) => Needs(reason).Select(need => new Need(test, need)))
            .GroupBy(need => need.How)
            .Select(Clause)
            .OrderBy(clause => clause, StringComparer.Ordinal);
        Console.WriteLine($"Skipped {reasons.Count} of the tests: {string.Join("; ", clauses)}.");
    }

    private static string[] Needs(string reason) => reason.Replace("needs ", "").Split(';');

    private static string Clause(IGrouping<string, Need> needs)
    {
        var tests = needs.Select(need => need.Test).Distinct().Count();
        var things = needs.Select(need => need.What).Distinct().OrderBy(what => what, StringComparer.Ordinal);
        return $"{tests} {(tests == 1 ? "needs" : "need")} {string.Join(", ", things)}{needs.Key}";
    }

    private sealed class Need(int test, string text)
    {
        public int Test => test;

        public string What => text.Split('(')[0].Trim();

        public string How => text.Trim().Substring(What.Length);
    }
}
