using System.Text.RegularExpressions;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Tests.Packaging;

/// <summary>What released programs rely on, beyond the signatures that the public API analyzer records.</summary>
public class PromiseTests
{
    [Fact]
    public void The_release_files_record_every_diagnostic()
    {
        string releases =
            Repository.Read("src/JacksonDsl.Generator/AnalyzerReleases.Shipped.md")
            + Repository.Read("src/JacksonDsl.Generator/AnalyzerReleases.Unshipped.md");
        Assert.Equal(
            Catalogue
                .Entries.Select(entry => $"{Problem.IdOf(entry.Key)} | JacksonDsl | {entry.Value.Severity}")
                .Order(),
            Regex.Matches(releases, @"JNET\d+ \| \w+ \| \w+").Select(match => match.Value).Order()
        );
    }

    /// <summary>
    /// A library that was built with version 1 holds text like this, and may be loaded beside any later JacksonDsl.
    /// Never edit it.
    /// </summary>
    [Fact]
    public void A_definition_of_version_1_is_still_read()
    {
        var network = new CompiledNetwork(
            """
            definition 1
            param load loadPerMinute 60 real /min
            param staff staff 2 whole - 1 9
            step Parameter 0
            step Divide 0 @0 60
            step Parameter 1
            step Jobs 0
            step Min 0 @3 1
            step Multiply 0 4 @4
            step Result 0 0.5
            step Subtract 0 @6 1
            network Desk s 0 -1
            node A 0.5 Time @2 1 0.5
            node B 1 Formula 3 1 @5
            source 0 @1 1
            route 0 -1 0.5
            route 0 1 -
            query Quantile 0 responseTime Equal
            measure @6 1 quantile(A.responseTime, 50%)
            measure 1 1 1s
            measure @7 1 quantile(A.responseTime, 50%) < 1s
            measure @2 0 staff
            require Less
            objective minimize
            """
        );
        Close.Equal(1 + 0.5 / 3.5, network.Model([60, 1]).Analyze().ResponseTime);
        Close.Equal(2 * Math.Log(2), network.Check([90, 1]).Single().Value);
        Assert.Equal(2, network.Plan([90, null], 1000, default).Objective);
    }
}
