for (const controls of document.querySelectorAll('.player .controls')) {
  const frames = controls.parentElement.querySelectorAll('.frame');
  const slider = controls.querySelector('input');
  const button = controls.querySelector('button');
  let timer = 0;
  const show = (index) => {
    slider.value = index;
    frames.forEach((frame, i) => { frame.hidden = i !== index; });
  };
  const pause = () => {
    clearInterval(timer);
    timer = 0;
    button.textContent = 'Play';
  };
  const play = () => {
    timer = setInterval(() => show((slider.valueAsNumber + 1) % frames.length), 250);
    button.textContent = 'Pause';
  };
  slider.addEventListener('input', () => { pause(); show(slider.valueAsNumber); });
  button.addEventListener('click', () => (timer ? pause() : play()));
  controls.hidden = false;
}
