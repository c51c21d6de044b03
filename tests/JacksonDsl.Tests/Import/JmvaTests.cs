using System.Xml.Linq;

namespace JacksonDsl.Tests.Import;

public class JmvaTests
{
    [Fact]
    public void One_class_is_written_as_a_person_would()
    {
        Jmva model = new Jmva()
            .Described("Terminals and a small server.")
            .Closed("Users", 12, "Think time")
            .Delay("Think time", (12, 1))
            .Queue("CPU", (0.025, 27))
            .Queue("Disk #1", (1 / 70.0, 20))
            .WhatIf("Customer Numbers", "5.0;10.0;15.0", "Users");

        Assert.Equal(
            """
            # Terminals and a small server.
            #
            # Imported from JMT.
            closed network Model
            unit min

            # JMT's what-if: jnet sweep Model.jnet --vary customers=5..15:5

            param customers = 12

            population = customers
            reference = ThinkTime

            node ThinkTime: time = 12min, servers = infinite, visits = 1
            node CPU:       time = 0.025min, visits = 27

            # 'Disk #1' in JMT.
            node Disk1: rate = 70/min, visits = 20

            """,
            Imported.From(model, "--unit", "minutes").Text
        );
    }

    [Fact]
    public void Random_closed_models_agree_with_mean_value_analysis()
    {
        var random = new Random(16);
        for (int round = 0; round < 40; round++)
        {
            int[] population = [random.Next(1, 5), random.Next(1, 5)];
            (double Time, double Visits) Work() => (random.Next(4) == 0 ? 0 : random.NextDouble(), random.Next(4));
            (double Time, double Visits)[][] work =
            [
                [(1, 1), (2, 3)],
                [Work(), Work()],
                [Work(), Work()],
                [(0.5, 2), Work()],
            ];
            Jmva model = new Jmva().Closed("A", population[0], "S1").Closed("B", population[1], "S2");
            for (int station = 0; station < work.Length; station++)
            {
                model.Station(
                    station == 1 ? "delaystation" : "listation",
                    $"S{station}",
                    1,
                    work[station][0],
                    work[station][1]
                );
            }

            Imported imported = Imported.From(model);
            (double[] cycles, double[][] jobs) = SolveByMeans(work, population[0], population[1]);
            for (int station = 0; station < work.Length; station++)
            {
                foreach (int jobClass in Enumerable.Range(0, 2).Where(jobClass => work[station][jobClass].Visits > 0))
                {
                    string pair = $"S{station}[{"AB"[jobClass]}]";
                    Close.Equal(cycles[jobClass] * work[station][jobClass].Visits, imported.Show(pair + ".throughput"));
                    Assert.Equal(jobs[station][jobClass], imported.Show(pair + ".meanJobs"), 1e-9);
                }
            }
        }
    }

    [Fact]
    public void A_time_of_0_keeps_its_throughput_and_holds_no_jobs_however_often_it_is_visited()
    {
        Imported imported = Imported.From(new Jmva().Closed("A", 1).Queue("Rare", (1, 1e-6)).Queue("Free", (0, 1e6)));

        Close.Equal(1e12, imported.Show("Free.throughput"));
        Assert.Equal(0, imported.Show("Free.meanJobs"), 1e-9);
    }

    [Fact]
    public void A_closed_class_that_never_takes_time_is_refused() =>
        Imported.AssertRefused(
            new Jmva().Closed("A", 1).Closed("B", 1).Queue("Q", (1, 1), (0, 1)),
            "'B' go round without ever taking time"
        );

    [Fact]
    public void Open_classes_with_their_own_times_have_the_product_form()
    {
        Imported imported = Imported.From(new Jmva().Open("A", 2).Open("B", 1).Queue("Q", (0.1, 2), (0.3, 1)));

        Close.Equal(0.4 / (1 - 0.7), imported.Show("Q[A].meanJobs"));
        Close.Equal(0.3 / (1 - 0.7), (double)GeneratedClass.Of(imported.Text).Analyze().B.MeanJobs);
        Assert.Empty(imported.Warnings);
    }

    [Fact]
    public void A_load_dependent_list_holds_the_times_between_completions()
    {
        Imported imported = Imported.From(LoadDependent("2.0;1.5;1.5"));

        // The weights of 0 to 3 jobs at L are 1, 2, 3 and 4.5.
        Close.Equal((2 + 2 * 3 + 3 * 4.5) / 10.5, imported.Show("L.meanJobs"));
        imported.AssertHas("node L: rates = [0.5, 1/1.5], visits = 1");
    }

    [Theory]
    [InlineData("3.0;1.5;1.5", 1, "node L: time = 3, servers = 2, visits = 1")]
    [InlineData("3.0;3.0;3.0;0.0", 1, "node L: time = 3, visits = 1")]
    [InlineData("3.0", 3, "node L: time = 3, servers = 3, visits = 1")]
    public void A_list_that_means_servers_is_written_as_servers(string list, int servers, string line) =>
        Imported.From(LoadDependent(list, servers)).AssertHas(line);

    [Fact]
    public void A_long_list_goes_on_several_lines() =>
        Assert.Contains(",\n    ", Imported.From(LoadDependent("1;2;3;4;5;6;7;8")).Text, StringComparison.Ordinal);

    [Fact]
    public void A_short_list_is_a_warning() =>
        Imported.From(LoadDependent("1;2")).AssertWarns("fewer times than there are jobs");

    [Fact]
    public void Several_servers_are_erlang_c_when_open_and_a_warning_when_closed()
    {
        Imported open = Imported.From(new Jmva().Open("A", 1).Station("listation", "Q", 2, (1, 1)));
        Close.Equal(4 / 3.0, open.Show("meanJobs"));
        Assert.Empty(open.Warnings);

        Imported.From(new Jmva().Closed("A", 3).Station("listation", "Q", 2, (1, 1))).AssertWarns("JMVA approximates");
    }

    [Fact]
    public void What_no_job_uses_is_left_out_with_a_warning()
    {
        Imported imported = Imported.From(
            new Jmva().Closed("A", 2, "Spare").Open("B", 1).Queue("Spare", (1, 0), (1, 0)).Queue("Q", (1, 1), (1, 0))
        );

        imported.AssertWarns("'Spare' is left out");
        imported.AssertWarns("No job is served as 'B'");
        Assert.Equal(
            ["closed network Model", "param aCustomers = 2", "population = aCustomers", "node Q: time = 1, visits = 1"],
            imported.Statements
        );
    }

    [Fact]
    public void Visits_stay_as_written_where_the_reference_has_several()
    {
        Imported imported = Imported.From(new Jmva().Closed("A", 1, "Q").Queue("Q", (0.5, 4)));

        Close.Equal(2, imported.Show("Q.throughput"));
        Assert.Contains("multiplies the system throughput by 4", imported.Comments, StringComparison.Ordinal);
    }

    [Fact]
    public void Entries_go_by_name_and_otherwise_by_order()
    {
        XElement model = new Jmva().Open("A", 1).Open("B", 1).Queue("Q", (0.1, 1), (0.2, 1));
        XElement times = model.Descendants("servicetimes").Single();
        times.ReplaceNodes(times.Elements().Reverse().ToArray());
        Imported.From(model).AssertHas("node Q[A]: time = 0.1");

        times.Elements().Attributes().Remove();
        Imported.From(model).AssertHas("node Q[A]: time = 0.2");
    }

    [Fact]
    public void What_the_language_cannot_say_is_refused_with_each_station() =>
        Imported.AssertRefused(
            new Jmva()
                .Closed("A", 1)
                .Closed("B", 1)
                .Station("prsstation", "Urgent", 1, (1, 1), (1, 1))
                .Station("ldstation", "Uneven", 1, ("1;3", 1), ("1;2", 1))
                .Station("newstation", "New", 1, (1, 1), (1, 1)),
            "'Urgent' serves by priority",
            "'Uneven' is load dependent, with other times for each class",
            "'New' is a 'newstation'"
        );

    [Theory]
    [InlineData("$N", "template")]
    [InlineData("2,5", "a point for decimals")]
    [InlineData("2.5", "whole number")]
    [InlineData("NaN", "finite")]
    [InlineData("-1", "0 or more")]
    [InlineData("1.0E6", "The limit is 100,000")]
    public void A_population_that_cannot_be_is_refused(string population, string phrase) =>
        Imported.AssertRefused(new Jmva().Closed("A", population).Queue("Q", (1, 1)), phrase);

    [Fact]
    public void An_unstable_model_is_written_with_the_warning_of_its_check() =>
        Assert.Contains(
            "JNET0301",
            Imported.From(new Jmva().Open("A", 2).Queue("Q", (1, 1))).Warnings,
            StringComparison.Ordinal
        );

    private static Jmva LoadDependent(string list, int servers = 1) =>
        new Jmva().Closed("A", 3).Queue("Q", (1, 1)).Station("ldstation", "L", servers, (list, 1));

    /// <summary>Exact mean value analysis of two classes, in which station 1 is a delay.</summary>
    private static (double[] Cycles, double[][] Jobs) SolveByMeans(
        (double Time, double Visits)[][] work,
        int first,
        int second
    )
    {
        double[] cycles = new double[2];
        double[][] jobs = [.. work.Select(_ => new double[2])];
        int[] population = [first, second];
        foreach (int jobClass in Enumerable.Range(0, 2).Where(jobClass => population[jobClass] > 0))
        {
            double[][] seen = SolveByMeans(work, first - (1 - jobClass), second - jobClass).Jobs;
            double Residence(int station) =>
                work[station][jobClass].Time
                * work[station][jobClass].Visits
                * (station == 1 ? 1 : 1 + seen[station].Sum());

            cycles[jobClass] = population[jobClass] / Enumerable.Range(0, work.Length).Sum(Residence);
            for (int station = 0; station < work.Length; station++)
            {
                jobs[station][jobClass] = cycles[jobClass] * Residence(station);
            }
        }

        return (cycles, jobs);
    }
}
