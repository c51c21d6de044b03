using System.Xml.Linq;
using static JacksonDsl.Tests.Import.Jmva;
using static JacksonDsl.Tests.Import.JsimSettings;

namespace JacksonDsl.Tests.Import;

/// <summary>Writes small models in JSIM's format. Where settings are by class, a single one serves for all.</summary>
internal sealed class Jsim
{
    private readonly XElement _sim = new("sim");
    private readonly XElement _root;

    public Jsim() => _root = new("archive", _sim);

    private string[] Classes => [.. _sim.Elements("userClass").Select(jobClass => jobClass.Attribute("name").Value)];

    public static implicit operator XElement(Jsim model) => model._root;

    /// <summary>Arrivals at rate 1 to a queue Q with one class A, and a sink.</summary>
    public static Jsim OneQueue(params XElement[] time) =>
        new Jsim().Open("A").Source("In", Exponential(1)).Queue("Q", time).Sink("Out").Line("In", "Q", "Out");

    /// <summary>The same with the classes A and B, of which B has the higher priority.</summary>
    public static Jsim TwoClassQueue() =>
        new Jsim()
            .Open("A")
            .Open("B", priority: 1)
            .Source("In", Exponential(1))
            .Queue("Q", Exponential(4))
            .Sink("Out")
            .Line("In", "Q", "Out");

    public Jsim Open(string name, int priority = 0) =>
        Add(Element("userClass", ("name", name), ("type", "open"), ("priority", priority)));

    public Jsim Closed(string name, int customers, string reference) =>
        Add(
            Element(
                "userClass",
                ("name", name),
                ("type", "closed"),
                ("customers", customers),
                ("referenceSource", reference)
            )
        );

    public Jsim Source(string name, params XElement[] gaps) =>
        Node(name, Section("RandomSource", ByClass("ServiceStrategy", gaps)), Section("ServiceTunnel"), Output());

    public Jsim Sink(string name) => Node(name, Section("JobSink"));

    public Jsim Queue(string name, params XElement[] times) =>
        Node(name, Input(), Section("Server", Value("maxJobs", 1), ByClass("ServiceStrategy", times)), Output());

    public Jsim Shared(string name, params XElement[] times) => Queue(name, times).ServedBy(name, "PSServer");

    public Jsim Delay(string name, params XElement[] times) =>
        Node(name, Input(), Section("Delay", ByClass("ServiceStrategy", times)), Output());

    public Jsim Router(string name) => Node(name, Input(), Section("ServiceTunnel"), Output());

    public Jsim Switch(string name, params double[][] rows)
    {
        IEnumerable<XElement> cells = rows.Select(row => ByClass("row", [.. row.Select(cell => Value("cell", cell))]));
        return Node(name, Input(), Section("ClassSwitch", ByClass("matrix", [.. cells])), Output());
    }

    public Jsim Node(string name, params XElement[] sections) =>
        Add(new XElement("node", new XAttribute("name", name), sections));

    public Jsim Line(params string[] nodes)
    {
        foreach ((string from, string to) in nodes.Zip(nodes.Skip(1)))
        {
            Add(Element("connection", ("source", from), ("target", to)));
        }

        return this;
    }

    public Jsim Fan(string from, params string[] targets) =>
        targets.Aggregate(this, (model, to) => model.Line(from, to));

    public Jsim Routes(string node, params XElement[] strategies) =>
        Set(node, 2, ByClass("RoutingStrategy", strategies));

    public Jsim Servers(string node, int servers) => Set(node, 1, Value("maxJobs", servers));

    public Jsim Order(string node, params string[] strategies) =>
        Set(node, 0, ByClass("QueuePutStrategy", [.. strategies.Select(type => Of(type))]));

    public Jsim Capacity(string node, int size, params string[] rules) =>
        Set(node, 0, Value("size", size))
            .Set(node, 0, ByClass("dropStrategies", [.. rules.Select(rule => Value("dropStrategy", rule))]));

    public Jsim SetByClass(string node, int section, string name, params XElement[] entries) =>
        Set(node, section, ByClass(name, entries));

    /// <summary>Adds a setting to a section, in place of any of that name.</summary>
    public Jsim Set(string node, int section, XElement setting)
    {
        XElement owner = SectionOf(node, section);
        owner.Elements().Where(old => old.Attribute("name").Value == setting.Attribute("name").Value).Remove();
        owner.Add(AsParameter(setting));
        return this;
    }

    public Jsim ServedBy(string node, string section)
    {
        SectionOf(node, 1).SetAttributeValue("className", section);
        return this;
    }

    public Jsim Preload(string node, string jobClass, int population) =>
        Add(
            new XElement(
                "preload",
                new XElement(
                    "stationPopulations",
                    new XAttribute("stationName", node),
                    Element("classPopulation", ("refClass", jobClass), ("population", population))
                )
            )
        );

    public Jsim WhatIf(string kind, params (string Name, object Value)[] fields)
    {
        XElement whatIf = Element(
            "parametric",
            ("classPath", $"jmt.parametric.{kind}ParametricAnalysis"),
            ("enabled", true)
        );
        whatIf.Add(fields.Select(field => Element("field", ("name", field.Name), ("value", field.Value))));
        _root.Add(new XElement("jmodel", whatIf));
        return this;
    }

    public Jsim Add(XElement element)
    {
        _sim.Add(element);
        return this;
    }

    private XElement SectionOf(string node, int section) =>
        _sim.Elements("node").Single(each => each.Attribute("name").Value == node).Elements().ElementAt(section);

    private XElement Input() =>
        Section(
            "Queue",
            Value("size", -1),
            Of("QueueGetStrategies.FCFSstrategy"),
            ByClass("QueuePutStrategy", [Of("TailStrategy")])
        );

    private XElement Output() => Section("Router", ByClass("RoutingStrategy", [Of("RandomStrategy")]));

    private XElement ByClass(string name, XElement[] entries)
    {
        XElement[] EntryFor(string jobClass, int index) =>
            [new("refClass", jobClass), new(entries[index % entries.Length])];

        return Named(name, [.. Classes.SelectMany(EntryFor)]);
    }
}
