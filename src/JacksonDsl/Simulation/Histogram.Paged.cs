namespace JacksonDsl.Simulation;

internal sealed partial class Histogram
{
    /// <summary>
    /// Collects the same bins, but has room only for the doublings that it has seen. There is one for every class.
    /// </summary>
    public sealed class Paged(double typical)
    {
        private const int PageSize = 1 << BitsADoubling;

        private readonly long _firstBin = FirstBinAround(typical);
        private readonly double[]?[] _pages = new double[Doublings][];
        private double _least = double.PositiveInfinity;
        private double _most;
        private double _untimed;

        /// <inheritdoc cref="Histogram.Add"/>
        public void Add(double value)
        {
            if (value > double.MaxValue)
            {
                _untimed++;
                return;
            }

            int bin = BinOf(value, _firstBin);
            double[] page = _pages[bin >> BitsADoubling] ??= new double[PageSize];
            page[bin & (PageSize - 1)]++;
            if (value < _least)
            {
                _least = value;
            }

            if (value > _most)
            {
                _most = value;
            }
        }

        public Histogram Unfold()
        {
            var whole = new Histogram(typical)
            {
                _least = _least,
                _most = _most,
                Untimed = _untimed,
            };
            for (int page = 0; page < _pages.Length; page++)
            {
                _pages[page]?.CopyTo(whole._weights, page * PageSize);
            }

            return whole;
        }
    }
}
