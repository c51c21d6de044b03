using System.Xml.Linq;

namespace JacksonDsl.Tests.Import;

/// <summary>Writes small models in JMVA's format.</summary>
internal sealed class Jmva
{
    private readonly XElement _classes = new("classes");
    private readonly XElement _stations = new("stations");
    private readonly XElement _references = new("ReferenceStation");
    private readonly XElement _root;

    public Jmva() => _root = new("model", new XElement("parameters", _classes, _stations, _references));

    public static implicit operator XElement(Jmva model) => model._root;

    public Jmva Closed(string name, object population, string reference = "") =>
        AddClass(Element("closedclass", ("name", name), ("population", population)), reference);

    public Jmva Open(string name, object rate) =>
        AddClass(Element("openclass", ("name", name), ("rate", rate)), "Arrival Process");

    /// <summary>Takes a time and a number of visits for each class.</summary>
    public Jmva Queue(string name, params (object Time, double Visits)[] work) => Station("listation", name, 1, work);

    public Jmva Delay(string name, params (object Time, double Visits)[] work) =>
        Station("delaystation", name, 1, work);

    public Jmva Station(string kind, string name, int servers, params (object Time, double Visits)[] work)
    {
        XElement station = Element(kind, ("name", name), ("servers", servers));
        var times = new XElement("servicetimes");
        var visits = new XElement("visits");
        foreach ((XElement jobClass, (object time, double count)) in _classes.Elements().Zip(work))
        {
            var owner = new XAttribute("customerclass", jobClass.Attribute("name").Value);
            times.Add(new XElement(kind == "ldstation" ? "servicetimes" : "servicetime", owner, time));
            visits.Add(new XElement("visit", owner, count));
        }

        station.Add(times, visits);
        _stations.Add(station);
        return this;
    }

    public Jmva WhatIf(string type, string values, string jobClass = null, string station = null)
    {
        _root.Add(
            Element("whatIf", ("type", type), ("values", values), ("className", jobClass), ("stationName", station))
        );
        return this;
    }

    public Jmva Described(string description)
    {
        _root.AddFirst(new XElement("description", new XCData(description)));
        return this;
    }

    /// <summary>An element with those of some attributes that have a value.</summary>
    public static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(
            name,
            attributes.Where(each => each.Value is not null).Select(each => new XAttribute(each.Name, each.Value))
        );

    private Jmva AddClass(XElement jobClass, string reference)
    {
        _classes.Add(jobClass);
        _references.Add(Element("Class", ("name", "Matched by position"), ("refStation", reference)));
        return this;
    }
}
