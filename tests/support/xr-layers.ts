/**
 * Runs in the page after iwer, which has no WebXR Layers. It adds a projection layer of real texture arrays.
 * While `headset.refusesLayers` is set, the browser offers layers but fails to make one.
 */
export function installLayers() {
  const { device } = window.headset;
  device.supportedFeatures.push('layers');
  const [width, height] = [256, 256];

  window.XRWebGLBinding = class {
    constructor(session, gl) {
      this.gl = gl;
    }

    createProjectionLayer({ textureType }) {
      if (window.headset.refusesLayers) throw new DOMException('No projection layer today.', 'NotSupportedError');
      const { gl } = this;
      const bound = gl.getParameter(gl.TEXTURE_BINDING_2D_ARRAY);
      const [colorTexture, depthStencilTexture] = [gl.RGBA8, gl.DEPTH24_STENCIL8].map((format) => {
        const texture = gl.createTexture();
        gl.bindTexture(gl.TEXTURE_2D_ARRAY, texture);
        gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, format, width, height, 2);
        return texture;
      });
      gl.bindTexture(gl.TEXTURE_2D_ARRAY, bound);
      const images = { colorTexture, depthStencilTexture, textureWidth: width, textureHeight: height };
      return (window.headset.layer = { ...images, images, textureType, fixedFoveation: 0, gl });
    }

    getViewSubImage(layer, { eye }) {
      return { ...layer.images, imageIndex: Number(eye === 'right'), viewport: { x: 0, y: 0, width, height } };
    }
  };

  const { updateRenderState } = XRSession.prototype;
  XRSession.prototype.updateRenderState = function ({ layers, ...state }) {
    // iwer runs no frames without a base layer.
    return updateRenderState.call(this, layers ? { baseLayer: new XRWebGLLayer(this, layers[0].gl) } : state);
  };
}
