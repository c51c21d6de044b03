using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;

namespace JacksonDsl.Tests.Support;

/// <summary>Calls a generated class by reflection, with arguments under their declared names.</summary>
internal sealed class GeneratedClass(Type type)
{
    public const BindingFlags Static = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly ConcurrentDictionary<string, GeneratedClass> Compiled = new();

    public Type Type => type;

    /// <summary>A generated class never changes, so the tests that use one file share it.</summary>
    public static GeneratedClass Of(string file) => Compiled.GetOrAdd(file, text => Project.Of(text).LoadNetwork());

    public static object Read(object target, string name)
    {
        const BindingFlags AnyCase = BindingFlags.Instance | BindingFlags.Public | BindingFlags.IgnoreCase;
        return target.GetType().GetProperty(name, AnyCase).GetValue(target);
    }

    public static NodeMetrics Node(object analysis, int index)
    {
        PropertyInfo indexer = analysis.GetType().GetProperty("Item");
        object node = Enum.ToObject(indexer.GetIndexParameters()[0].ParameterType, index);
        return (NodeMetrics)indexer.GetValue(analysis, [node]);
    }

    /// <summary>
    /// Whether the result came from straight-line code, which leaves the general solver's field empty.
    /// </summary>
    public static bool IsUnrolled(object analysis)
    {
        FieldInfo[] fields = analysis.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic);
        FieldInfo general = fields.Single(field => field.FieldType == typeof(NetworkAnalysis));
        return general.GetValue(analysis) is null;
    }

    public dynamic Analyze(params (string Name, double Value)[] arguments) => Call("Analyze", arguments);

    public Network Model(params (string Name, double Value)[] arguments) => Call("Model", arguments);

    public IReadOnlyList<UnmetRequirement> Check(params (string Name, double Value)[] arguments) =>
        Call("Check", arguments);

    public dynamic Call(string method, params (string Name, double Value)[] arguments)
    {
        MethodInfo info = type.GetMethod(method, Static);
        ParameterInfo[] parameters = info.GetParameters();
        object[] values = [.. parameters.Select(parameter => parameter.DefaultValue)];
        foreach ((string name, double value) in arguments)
        {
            ParameterInfo parameter = FindParameter(parameters, name);
            Type valueType = Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType;
            values[parameter.Position] = Convert.ChangeType(value, valueType, CultureInfo.InvariantCulture);
        }

        return info.Invoke(null, BindingFlags.DoNotWrapExceptions, null, values, null);
    }

    /// <summary>A generated parameter may have its unit after the declared name.</summary>
    private static ParameterInfo FindParameter(ParameterInfo[] parameters, string name) =>
        Array.Find(parameters, item => item.Name == name)
        ?? parameters.Single(item => item.Name.StartsWith(name, StringComparison.Ordinal));
}
