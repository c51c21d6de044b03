using JacksonDsl.Model;

namespace JacksonDsl.Methods.Generalized;

// What a queue sees when its jobs are of several classes. With classes that are alike, it is what it sees of one.
internal sealed partial class TimeScales
{
    private ClassViews? _classViews;

    /// <summary>Where the classes' own routes and times have no solution, it goes by the merged ones.</summary>
    public static Scaling[] Scale(NetworkAnalysis flows, ClassMix mix, CancellationToken cancellation)
    {
        var method = new TimeScales(flows);
        method._classViews = new ClassViews(method, mix, cancellation);
        Scaling[] scalings = method.FindScalings(cancellation);
        return mix.IsIllPosed ? Scale(flows, cancellation) : scalings;
    }

    /// <summary>A mix of classes shows as a hyperexponential does, whatever its scv is.</summary>
    private static double ShownIfBursty(double scv, double events) => 1 / (1 + (1 + scv) / (2 * events));

    private sealed class ClassViews
    {
        private readonly TimeScales _method;
        private readonly ClassMix _mix;
        private readonly CancellationToken _cancellation;
        private readonly WorkSent _unblurred;
        private readonly WorkPassage _eventually;
        private readonly double[] _streams;

        /// <summary>For each node, whether it has infinite servers, which blur each class on its own.</summary>
        private readonly bool[] _isDelay;

        public ClassViews(TimeScales method, ClassMix mix, CancellationToken cancellation)
        {
            _method = method;
            _mix = mix;
            _cancellation = cancellation;
            _unblurred = mix.Follow(frequency: 0, cancellation);
            _eventually = new WorkPassage(mix, _unblurred, [.. Flows.Nodes.Select(node => node.IsStable ? 1.0 : 0)]);
            _streams = Array.ConvertAll(mix.Sources, mix.StreamsBeside);
            _isDelay = Array.ConvertAll(mix.Values.Classes!.Nodes, node => node.Kind == StationKind.Delay);
        }

        private NetworkAnalysis Flows => _method._flows;

        public View[] At(double frequency, double[] passes, double[] emitted)
        {
            WorkSent sent = _isDelay.Contains(true) ? _mix.Follow(frequency, _cancellation) : _unblurred;
            var soon = new WorkPassage(_mix, sent, [.. passes.Select((share, node) => _isDelay[node] ? 1 : share)]);
            double[] skewed = [.. passes.Select((_, node) => SkewEmitted(node, frequency))];
            return Array.ConvertAll(_method._queues, node => ViewOf(node, frequency, soon, emitted, skewed));
        }

        /// <summary>The rate of the departures that show that a long service is one of a slow class.</summary>
        private double SkewEmitted(int node, double frequency)
        {
            Station station = _method._stations[node];
            double throughput = Flows[node].Throughput;
            if (throughput == 0 || station.Kind == StationKind.Delay)
            {
                return 0;
            }

            double shown = ShownIfBursty(station.Scv, throughput / station.Servers / frequency);
            return _method.BusyShare(node, frequency) * throughput * shown;
        }

        private View ViewOf(int node, double frequency, WorkPassage soon, double[] emitted, double[] skewed)
        {
            double excess = ExcessOfSources(node, frequency, soon);
            for (int other = 0; other < emitted.Length; other++)
            {
                if (other == node || (emitted[other] == 0 && skewed[other] == 0))
                {
                    continue;
                }

                WorkPassage.Effect now = soon.FromBusy(other, node);
                WorkPassage.Effect ever = _eventually.FromBusy(other, node);
                double ofService = emitted[other] * now.Held * ever.Held;
                double ofSkew = skewed[other] * (now.Held * ever.Skew + now.Skew * ever.Held);
                excess += (ofService + ofSkew) / ever.Gain;
            }

            double gain = soon.Gain(node);
            double arrivalExcess = excess / Flows[node].ArrivalRate;
            double serviceExcess = (_method._stations[node].Scv - 1 - 2 * soon.OwnSkew(node)) / gain;
            double pooling = _method.Pooling(node, frequency, arrivalExcess);
            return new(arrivalExcess, 1 + serviceExcess * pooling, 1 - 1 / gain);
        }

        /// <summary>Smooth streams that merge look like a Poisson one to a light queue, by Whitt's weight.</summary>
        private double ExcessOfSources(int node, double frequency, WorkPassage soon)
        {
            double idle = 1 - _method.LoadOf(node);
            double excess = 0;
            for (int index = 0; index < _streams.Length; index++)
            {
                double rate = _mix.Values.SourceRates[_mix.Sources[index]];
                double scv = _mix.Values.SourceScvs[_mix.Sources[index]];
                double weight = scv < 1 ? 1 / (1 + 4 * idle * idle * (_streams[index] - 1)) : 1;
                double work = soon.FromSource(index, node) * _eventually.FromSource(index, node);
                excess += weight * rate * Excess(scv, rate / frequency) * work;
            }

            return excess / _eventually.Gain(node);
        }
    }
}
