using System.Xml.Linq;
using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Cli.Import.Xml;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>Reads JSIM's what-if, which mostly starts at the model's own value and gives only where it ends.</summary>
internal sealed class JsimWhatIfReader(XElement element, JsimModel model)
{
    private const double Percent = 100;

    private double Points => Number("Steps").Whole(1);

    private double To => Number("To").NotNegative();

    private double AllCustomers => model.Classes.All.Sum(jobClass => jobClass.Customers ?? 0);

    public WhatIf Read()
    {
        string kind = new Setting(element).Type.Replace("ParametricAnalysis", "", StringComparison.Ordinal);
        bool isForAll = FindField("Is single class") == "false";
        DraftClass? jobClass = isForAll ? null : model.Classes.GetIfNamed(FindField("Class"), element.Line());
        DraftNode? node = model.DraftNodes.GetIfNamed(FindField("Station"), element.Line());
        return kind switch
        {
            "NumberOfCustomer" => new(Varied.Customers, jobClass, node, ReadCustomers(jobClass)),
            "PopulationMix" => new(Varied.Mix, jobClass, node, ReadMix()),
            "ArrivalRate" => new(Varied.Rate, jobClass, node, ReadValuesOrFactors(jobClass, jobClass?.Rate)),
            "ServiceTimes" => new(Varied.Time, jobClass, node, ReadValuesOrFactors(jobClass, FindTime(node, jobClass))),
            "NumberOfServers" => new(Varied.Servers, null, node, ReadCounts()),
            "TotalStationCapacity" => new(Varied.Capacity, null, node, ReadCounts()),
            _ => throw element.Refusal(
                $"It varies {ForeignText.Quote(FindField("Type") ?? kind)}, which no sweep here does."
            ),
        };
    }

    private static double? FindTime(DraftNode? node, DraftClass? jobClass) =>
        jobClass is null ? null : node?.Visits.GetValueOrDefault(jobClass.Index)?.Time;

    /// <summary>The end is the population of all classes together, even where only one grows.</summary>
    private Spread ReadCustomers(DraftClass? jobClass)
    {
        if (jobClass is not null)
        {
            double customers = jobClass.Customers ?? 0;
            return Spread.Whole(customers, customers + To - AllCustomers, Points);
        }

        // All classes grow in steps that keep their mix exact.
        double groups = Spread.CommonDivisor(model.Classes.All.Select(each => each.Customers ?? 0));
        return Spread.Whole(groups, Math.Floor(To * groups / AllCustomers), Points).Over(groups);
    }

    private Spread ReadMix() =>
        Spread.Whole(Number("From").Probability() * AllCustomers, Number("To").Probability() * AllCustomers, Points);

    private Spread ReadValuesOrFactors(DraftClass? jobClass, double? value)
    {
        if (jobClass is null)
        {
            return Spread.Even(1, To / Percent, Points);
        }

        return Spread.Even(
            value ?? throw element.Refusal($"What it varies for {jobClass} is not in the network."),
            To,
            Points
        );
    }

    private Spread ReadCounts() => Spread.Whole(Number("From").Positive(), To, Points);

    private string? FindField(string name) =>
        element.Children("field").FirstOrDefault(field => field.FindText("name") == name).FindText("value");

    private NumberText Number(string field) => new(element, FindField(field) ?? "", $"Its '{field}'");
}
