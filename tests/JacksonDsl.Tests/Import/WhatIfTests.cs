using static JacksonDsl.Tests.Import.JsimSettings;

namespace JacksonDsl.Tests.Import;

/// <summary>Each test runs the sweep that the written comment gives.</summary>
public class WhatIfTests
{
    private static Jmva TwoClosed => new Jmva().Closed("A", 2).Closed("B", 6).Queue("Q", (1, 1), (2, 1));

    private static Jmva TwoOpen => new Jmva().Open("A", 1).Open("B", 2).Queue("Q", (0.01, 4), (0.1, 1));

    private static Jsim Cycle =>
        new Jsim().Closed("A", 2, "Q").Closed("B", 4, "Q").Shared("Q", Exponential(1)).Line("Q", "Q");

    [Theory]
    [InlineData("Number of Customers", "1.0;4.0;7.0", "A", new[] { 7.0, 10, 13 })]
    [InlineData("Customer Numbers", "1.0;2.0;4.0", "A", new[] { 7.0, 8, 9, 10 })]
    [InlineData("Customer Numbers", "0.5;1.0;1.5", "", new[] { 4.0, 8, 12 })]
    [InlineData("Population Mix", "0.25;0.5", "B", new[] { 8.0, 8 })]
    public void Jmva_varies_populations(string type, string values, string jobClass, double[] jobs) =>
        Imported.From(TwoClosed.WhatIf(type, values, jobClass)).AssertSweeps("meanJobs", jobs);

    [Fact]
    public void A_mix_is_the_share_of_its_class() =>
        Imported.From(TwoClosed.WhatIf("Population Mix", "0.25;0.5;0.75", "B")).AssertSweeps("A.meanJobs", 6, 4, 2);

    [Theory]
    [InlineData("Arrival Rates", "1.0;2.0", "A", new[] { 0.24, 0.28 })]
    [InlineData("Arrival Rates", "1.0;1.5;2.0", "", new[] { 0.24, 0.36, 0.48 })]
    [InlineData("Service Demands", "0.1;0.2", "A", new[] { 0.3, 0.4 })]
    [InlineData("Service Demands", "1.0;3.0", "", new[] { 0.24, 0.72 })]
    public void Jmva_varies_rates_and_demands(string type, string values, string jobClass, double[] loads)
    {
        foreach (string[] options in new string[][] { [], ["--unit", "ms"] })
        {
            Imported imported = Imported.From(TwoOpen.WhatIf(type, values, jobClass, "Q"), options);
            Close.Equal(0.24, imported.Show("Q.utilization"));
            imported.AssertSweeps("Q.utilization", loads);
        }
    }

    [Theory]
    [InlineData("Seed", "1;2", "A", "Its type 'Seed' is not known")]
    [InlineData("Arrival Rates", "1;2", "Gone", "no class named 'Gone'")]
    [InlineData("Arrival Rates", "1;x", "A", "A value is 'x'")]
    [InlineData("Population Mix", "0.5", "A", "no mix of two closed classes for 'A' to vary")]
    [InlineData("Arrival Rates", "1;2;4", "A", "uneven")]
    public void A_what_if_that_cannot_be_had_is_a_warning(string type, string values, string jobClass, string phrase) =>
        Imported.From(TwoOpen.WhatIf(type, values, jobClass)).AssertWarns(phrase);

    [Fact]
    public void Jsim_ends_at_a_total_population()
    {
        Imported
            .From(Cycle.WhatIf("NumberOfCustomer", ("Class", "A"), ("To", 10), ("Steps", 3)))
            .AssertSweeps("A.meanJobs", 2, 4, 6);
        Imported
            .From(Cycle.WhatIf("NumberOfCustomer", ("Is single class", false), ("To", 13), ("Steps", 3)))
            .AssertSweeps("B.meanJobs", 4, 6, 8);
        Imported
            .From(Cycle.WhatIf("PopulationMix", ("Class", "A"), ("From", 1), ("To", 0), ("Steps", 4)))
            .AssertSweeps("B.meanJobs", 0, 2, 4, 6);
    }

    [Theory]
    [InlineData("ArrivalRate", true, 2, new[] { 0.5, 0.625, 0.75 })]
    [InlineData("ArrivalRate", false, 150, new[] { 0.5, 0.625, 0.75 })]
    [InlineData("ServiceTimes", true, 0.05, new[] { 0.5, 0.4, 0.3 })]
    [InlineData("ServiceTimes", false, 120, new[] { 0.5, 0.55, 0.6 })]
    public void Jsim_starts_at_the_value_of_the_model(string kind, bool isSingle, double to, double[] loads)
    {
        Jsim model = Jsim.TwoClassQueue().ServedBy("Q", "PSServer");
        model.WhatIf(kind, ("Is single class", isSingle), ("Class", "A"), ("Station", "Q"), ("To", to), ("Steps", 3));
        Imported.From(model).AssertSweeps("Q.utilization", loads);
    }

    [Theory]
    [InlineData("NumberOfServers", new[] { 1 / 3.0, 1 / 5.0 })]
    [InlineData("TotalStationCapacity", new[] { 1 / 2.0, 1 / 3.0 })]
    public void Servers_and_capacity_vary_apart(string kind, double[] losses)
    {
        Jsim model = Jsim.OneQueue(Exponential(1)).Capacity("Q", 2, "drop");
        model.WhatIf(kind, ("Station", "Q"), ("From", 1), ("To", 2), ("Steps", 10));
        Imported.From(model).AssertSweeps("lossProbability", losses);
    }

    [Theory]
    [InlineData("NumberOfServers", 1, 3, new[] { 1 / 3.0, 1 / 5.0, 1 / 5.0 })]
    [InlineData("TotalStationCapacity", 3, 4, new[] { 1 / 2.0, 1 / 5.0, 1 / 16.0, 1 / 49.0 })]
    public void Servers_past_the_capacity_are_idle_in_a_sweep_too(string kind, int servers, int to, double[] losses)
    {
        Jsim model = Jsim.OneQueue(Exponential(1)).Servers("Q", servers).Capacity("Q", 2, "drop");
        model.WhatIf(kind, ("Station", "Q"), ("From", 1), ("To", to), ("Steps", 10));
        Imported imported = Imported.From(model);

        imported.AssertSweeps("lossProbability", losses);
        Close.Equal(servers == 1 ? 1 / 3.0 : 1 / 5.0, imported.Show("lossProbability"));
    }

    [Fact]
    public void A_sweep_with_more_points_than_JMT_says_so() =>
        Assert.Contains(
            "the points between",
            Imported.From(TwoClosed.WhatIf("Customer Numbers", "1;2;4", "A")).Comments,
            StringComparison.Ordinal
        );

    [Fact]
    public void Where_no_formula_answers_the_comment_gives_a_simulation()
    {
        Jsim model = new Jsim()
            .Closed("A", 2, "Q")
            .Queue("Q", Time("Erlang", ("alpha", 2), ("r", 2)))
            .Queue("R", Exponential(1));
        model.Line("Q", "R", "Q").WhatIf("NumberOfCustomer", ("Class", "A"), ("To", 5), ("Steps", 4));

        Assert.Contains(
            "jnet simulate Model.jnet --set customers=5",
            Imported.From(model).Text,
            StringComparison.Ordinal
        );
    }
}
