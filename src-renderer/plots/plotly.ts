// The partial bundle, loaded on first use. Its core holds the scatter trace, which is all that the plots need.
import Plotly from 'plotly.js/lib/core';
import 'plotly.js/dist/plotly.css';

export default Plotly;
